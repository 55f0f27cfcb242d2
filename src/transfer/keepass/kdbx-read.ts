// Opens the KDBX container with kdbxweb's parts. Its own `Kdbx.load` unpacks without a limit and deletes tabs from text.
import type { KdbxHeader } from 'kdbxweb';
import { LatchkeyError } from '../../problems/errors';
import type { Reading } from '../draft';
import type { ReadOptions } from '../entry';
import { concat, gunzip } from '../unpack';
import { type Library, loadKdbxweb } from './library';
import { readKeePassXml } from './xml';

/** A minute or more of work. KeePassXC's one-second default is a few tens of millions. */
const MAX_AES_ROUNDS = 1_000_000_000;
const KDBX_SIGNATURE = 0x67;
const VERSION_AT = 8;
const READABLE_VERSION = /^[34]\.[01]$/;
const HASH_BYTES = 32;

const join = (...parts: ArrayBuffer[]) => concat(...parts.map((part) => new Uint8Array(part))).buffer;

function present<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new LatchkeyError('fileDamaged');
  return value;
}

async function deriveKey(library: Library, header: KdbxHeader, secret: ArrayBuffer): Promise<ArrayBuffer> {
  const { kdfParameters, keyEncryptionRounds = 0, transformSeed } = header;
  if (Number(kdfParameters?.get('R') ?? keyEncryptionRounds) > MAX_AES_ROUNDS) throw new LatchkeyError('fileTooCostly');
  if (kdfParameters) return library.KeyEncryptorKdf.encrypt(secret, kdfParameters);
  const key = await library.KeyEncryptorAes.encrypt(
    new Uint8Array(secret),
    present(transformSeed),
    keyEncryptionRounds,
  );
  return library.CryptoEngine.sha256(concat(key).buffer);
}

async function decrypt(
  { Consts, CryptoEngine }: Library,
  header: KdbxHeader,
  data: ArrayBuffer,
  seededKey: ArrayBuffer,
) {
  const key = await CryptoEngine.sha256(seededKey);
  const iv = present(header.encryptionIV);
  if (header.dataCipherUuid?.id === Consts.CipherId.ChaCha20) return CryptoEngine.chacha20(data, key, iv);
  const aes = CryptoEngine.createAesCbc();
  await aes.importKey(key);
  return aes.decrypt(data, iv);
}

/** Version 3 shows a right key by the bytes that the plain text starts with. */
async function openVersion3(library: Library, header: KdbxHeader, body: ArrayBuffer, key: ArrayBuffer) {
  const plain = await decrypt(library, header, body, key).catch(() => new ArrayBuffer(0));
  const start = present(header.streamStartBytes);
  if (!library.ByteUtils.arrayBufferEquals(plain.slice(0, start.byteLength), start)) return null;
  return library.HashedBlockTransform.decrypt(plain.slice(start.byteLength));
}

/** Version 4 has a hash of the header, to show damage, and then its HMAC, to show a right key. */
async function openVersion4(
  library: Library,
  header: KdbxHeader,
  body: ArrayBuffer,
  key: ArrayBuffer,
  signed: ArrayBuffer,
) {
  const { ByteUtils, CryptoEngine, HmacBlockTransform, Int64 } = library;
  const hmacKey = await CryptoEngine.sha512(join(key, Uint8Array.of(1).buffer));
  const headerKey = await HmacBlockTransform.getHmacKey(hmacKey, new Int64(0xffffffff, 0xffffffff));
  const hmac = await CryptoEngine.hmacSha256(headerKey, signed);
  if (!ByteUtils.arrayBufferEquals(hmac, body.slice(HASH_BYTES, 2 * HASH_BYTES))) return null;
  return decrypt(library, header, await HmacBlockTransform.decrypt(body.slice(2 * HASH_BYTES), hmacKey), key);
}

async function unlock(library: Library, header: KdbxHeader, file: ArrayBuffer, { password, keyFile }: ReadOptions) {
  const { ByteUtils, Credentials, CryptoEngine, ProtectedValue } = library;
  const [signed, body] = [file.slice(0, header.endPos), file.slice(header.endPos)];
  const modern = header.versionMajor > 3;
  if (modern && !ByteUtils.arrayBufferEquals(await CryptoEngine.sha256(signed), body.slice(0, HASH_BYTES))) {
    throw new LatchkeyError('fileDamaged');
  }
  if (password === undefined && !keyFile) throw new LatchkeyError('filePasswordNeeded');
  // To KeePass, no password and an empty one are different keys.
  for (const attempt of password ? [password] : [null, '']) {
    const credentials = new Credentials(
      attempt === null ? null : ProtectedValue.fromString(attempt),
      keyFile && concat(keyFile),
    );
    const secret = await credentials.getHash().catch(() => {
      throw new LatchkeyError('fileKeyFileDamaged');
    });
    const key = join(present(header.masterSeed), await deriveKey(library, header, secret));
    const plain = await (modern
      ? openVersion4(library, header, body, key, signed)
      : openVersion3(library, header, body, key));
    if (plain) return plain;
  }
  throw new LatchkeyError(password || keyFile ? 'filePasswordWrong' : 'filePasswordNeeded');
}

export async function readKdbx(bytes: Uint8Array, options: ReadOptions): Promise<Reading> {
  if (bytes[4] !== KDBX_SIGNATURE) throw new LatchkeyError('fileKeePassUnsupported');
  const library = await loadKdbxweb();
  const { BinaryStream, ByteUtils, Consts, CryptoEngine, Kdbx, KdbxContext, KdbxHeader, ProtectSaltGenerator } =
    library;
  const file = concat(bytes).buffer;
  const [minor, major] = [VERSION_AT, VERSION_AT + 2].map((at) => new DataView(file).getUint16(at, true));
  const version = `${major}.${minor}`;
  if (!READABLE_VERSION.test(version)) throw new LatchkeyError('fileKdbxVersion', version);
  const context = new KdbxContext({ kdbx: new Kdbx() });
  const header = KdbxHeader.read(new BinaryStream(file), context);
  if (!Object.values<string>(Consts.CipherId).includes(header.dataCipherUuid?.id ?? '')) {
    throw new LatchkeyError('fileKeePassUnsupported');
  }

  const plain = await unlock(library, header, file, options);
  const content = new BinaryStream(header.compression ? gunzip(new Uint8Array(plain)).buffer : plain);
  if (header.versionMajor > 3) header.readInnerHeader(content, context);
  const keyStream = await ProtectSaltGenerator.create(present(header.protectedStreamKey), present(header.crsAlgorithm));
  const headerHash = await CryptoEngine.sha256(file.slice(0, header.endPos));
  return readKeePassXml(new TextDecoder().decode(content.readBytesToEnd()), {
    // Version 4 has its header checked already, and may carry a stale hash over from version 3.
    headerHash: header.versionMajor > 3 ? undefined : ByteUtils.bytesToBase64(headerHash),
    nextPad: (length) => new Uint8Array(keyStream.getSalt(length)),
  });
}
