import { LatchkeyError } from '../problems/errors';
import { aegis, andOtp, freeOtp, twoFas } from './authenticators/apps';
import { bitwarden } from './bitwarden';
import { openBitwarden } from './bitwarden-protected';
import { cxf } from './cxf';
import { dashlane } from './dashlane';
import type { Reading } from './draft';
import { enpass } from './enpass';
import { type Json, record } from './json';
import { parseWithinLimits } from './json-limits';
import { keeper } from './keeper';
import { read1pif, SEPARATOR_1PIF } from './onepassword-1pif';
import { onePassword } from './onepassword-1pux';
import { passkeyFile } from './passkeys/keepassxc';
import { proton } from './proton';
import { psono } from './psono';

const FORMATS = [
  bitwarden,
  onePassword,
  proton,
  dashlane,
  enpass,
  keeper,
  psono,
  cxf,
  passkeyFile,
  aegis,
  twoFas,
  andOtp,
  freeOtp,
];

/** Exports that Latchkey can name but not decrypt. */
const ENCRYPTED: [string, (data: Json) => boolean][] = [
  [aegis.name, ({ db, header }) => typeof db === 'string' && 'slots' in record(header)],
  [twoFas.name, ({ servicesEncrypted }) => Boolean(servicesEncrypted)],
  [psono.name, ({ text, nonce }) => typeof text === 'string' && typeof nonce === 'string'],
  [cxf.name, ({ hpke, payload }) => Boolean(hpke && payload)],
  [proton.name, ({ encrypted, vaults }) => encrypted === true && vaults !== undefined],
];

export async function readJson(source: string, password: string | undefined): Promise<Reading> {
  const parsed = parseWithinLimits(source);
  if (parsed ? 'secureContents' in record(parsed) : SEPARATOR_1PIF.test(source)) return read1pif(source);
  if (!parsed) throw new LatchkeyError('fileJsonDamaged');
  const data = Array.isArray(parsed) ? { rootList: parsed } : record(parsed);
  if ('encKeyValidation_DO_NOT_EDIT' in data || (data.encrypted === true && bitwarden.recognises(data)))
    return { format: bitwarden.name, drafts: bitwarden.drafts(await openBitwarden(data, password)) };

  const [encrypted] = ENCRYPTED.find(([, recognises]) => recognises(data)) ?? [];
  if (encrypted) throw new LatchkeyError('fileEncrypted', encrypted);
  const format = FORMATS.find(({ recognises }) => recognises(data));
  if (!format) throw new LatchkeyError('fileUnknown');
  return { format: format.name, drafts: format.drafts(data) };
}
