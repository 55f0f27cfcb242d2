import { readLabel, toField, passkeysIn } from '../../passkeys/fields';
import { KEEPASSXC_KEY_LABEL } from '../../passkeys/keepassxc';
import { bytesOf, type Passkey } from '../../passkeys/passkey';
import { WEB_CRYPTO } from '../../passkeys/signature';
import type { Entry, Field, ReadResult } from '../entry';

/** An entry holds a passkey as an item does: in a field. */
export function passkeyField(passkey: Passkey): Field {
  const { label, value } = toField(passkey);
  return { label, value, hidden: true };
}

/** By their labels alone, which is quick enough for the largest file. */
export const countPasskeys = ({ fields }: Entry): number =>
  fields.filter(({ label }) => label === KEEPASSXC_KEY_LABEL || readLabel(label)).length;

/** A kind of key that this browser lacks is no damage: another device may sign with it. */
const isDamaged = ({ privateKey, algorithm }: Passkey): Promise<boolean> =>
  crypto.subtle.importKey('pkcs8', bytesOf(privateKey), WEB_CRYPTO[algorithm], false, ['sign']).then(
    () => false,
    (error: unknown) => !(error instanceof DOMException && error.name === 'NotSupportedError'),
  );

/** Leaves out and names each passkey whose key cannot sign, so that nobody gives up the old manager on its account. */
export async function withoutDamagedPasskeys(result: ReadResult): Promise<ReadResult> {
  for (const entry of result.entries.filter(countPasskeys)) {
    for (const { passkey, fields } of passkeysIn(entry.fields)) {
      if (!(await isDamaged(passkey))) continue;
      entry.fields = entry.fields.filter((field) => !fields.includes(field));
      result.leftOut.push({ entry: entry.name, problem: { code: 'leftOutDamagedPasskey', details: [] } });
    }
  }
  return result;
}
