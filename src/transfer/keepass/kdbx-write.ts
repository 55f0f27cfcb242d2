import type { Kdbx, KdbxGroup } from 'kdbxweb';
import { LatchkeyError } from '../../problems/errors';
import type { Entry } from '../entry';
import { onePasskeyEach, PASSKEY_TAG } from '../passkeys/keepassxc';
import { type Library, loadKdbxweb } from './library';
import { FAVOURITE_TAG, LAYOUT_KEY, stringsFromEntry, UNSAFE_IN_XML } from './strings';

/** The second choice of RFC 9106, for where memory is short. */
const ARGON2_BYTES = 64 * 1024 * 1024;
const ARGON2_PASSES = 3;
const ARGON2_LANES = 4;
/** About a second's work in a browser. */
const AES_ROUNDS = 20_000_000;

/** Version 4 uses Argon2id. Version 3, written as 3.1, uses AES-KDF, for importers that have no Argon2. */
export type KdbxVersion = 3 | 4;

function setKeyDerivation({ Consts, Int64, VarDictionary }: Library, database: Kdbx, version: KdbxVersion): void {
  if (version === 3) {
    database.setVersion(version);
    database.header.keyEncryptionRounds = AES_ROUNDS;
    return;
  }
  database.setKdf(Consts.KdfId.Argon2id);
  const { kdfParameters } = database.header;
  kdfParameters?.set('M', VarDictionary.ValueType.UInt64, Int64.from(ARGON2_BYTES));
  kdfParameters?.set('I', VarDictionary.ValueType.UInt64, Int64.from(ARGON2_PASSES));
  kdfParameters?.set('P', VarDictionary.ValueType.UInt32, ARGON2_LANES);
}

function groupFor(database: Kdbx, folder: string[]): KdbxGroup {
  return folder
    .map((name) => name.replace(UNSAFE_IN_XML, ' '))
    .reduce(
      (parent, name) => parent.groups.find((group) => group.name === name) ?? database.createGroup(parent, name),
      database.getDefaultGroup(),
    );
}

/** A file from which `readExport` gives back the same entries. */
export async function writeKdbx(
  entries: Entry[],
  password: string,
  version: KdbxVersion = 4,
): Promise<Uint8Array<ArrayBuffer>> {
  if (!password) throw new LatchkeyError('exportPasswordNeeded');
  const library = await loadKdbxweb();
  const { Credentials, Kdbx, ProtectedValue } = library;
  const database = Kdbx.create(new Credentials(ProtectedValue.fromString(password)), 'Latchkey');
  setKeyDerivation(library, database, version);
  // The library starts with a recycle bin, which would swallow a folder of the same name.
  database.getDefaultGroup().groups = [];
  database.meta.recycleBinUuid = undefined;

  for (const { entry, passkey } of entries.flatMap(onePasskeyEach)) {
    const target = database.createEntry(groupFor(database, entry.folder));
    const { strings, layout } = stringsFromEntry(entry, passkey);
    for (const { label, value, hidden } of strings) {
      // A protected value is stored as bytes, so it keeps the characters that XML would lose.
      target.fields.set(label, hidden || value.search(UNSAFE_IN_XML) >= 0 ? ProtectedValue.fromString(value) : value);
    }
    target.customData = new Map([[LAYOUT_KEY, { value: layout }]]);
    target.tags = [...(entry.favourite ? [FAVOURITE_TAG] : []), ...(passkey ? [PASSKEY_TAG] : [])];
    target.times.expires = entry.expires !== null;
    if (entry.expires) target.times.expiryTime = new Date(entry.expires);
  }
  return new Uint8Array(await database.save());
}
