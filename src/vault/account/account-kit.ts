import * as v from 'valibot';
import { Id } from '../../passbolt/envelope';
import { fingerprintOf, parsePublicKey } from '../../pgp/keys';
import { readCleartext } from '../../pgp/messages';
import { LatchkeyError } from '../../problems/errors';
import { decodeBase64 } from '../../text/base64';
import { decodeText } from '../../text/decode';
import { parseJson } from '../../text/json';

const Kit = v.object({
  domain: v.string(),
  user_id: Id,
  user_private_armored_key: v.string(),
  server_public_armored_key: v.string(),
});

/** The signature shows only that the kit is whole, as the key that checks it is inside. */
export async function readAccountKit(file: Uint8Array) {
  const text = decodeText(file) ?? '';
  const signed = await readCleartext(
    text.includes('BEGIN PGP SIGNED') ? text : new TextDecoder().decode(decodeBase64(text) ?? undefined),
  );
  const kit = v.safeParse(Kit, parseJson(signed?.text ?? ''));
  if (!signed || !kit.success) throw new LatchkeyError('notAKit');
  const { domain, user_id, user_private_armored_key, server_public_armored_key } = kit.output;
  const userKey = await parsePublicKey(user_private_armored_key);
  const serverKey = await parsePublicKey(server_public_armored_key);
  if (!userKey || !serverKey || !(await signed.isSignedBy(userKey))) throw new LatchkeyError('kitDamaged');
  return {
    address: domain,
    userId: user_id,
    armoredKey: user_private_armored_key,
    serverFingerprint: fingerprintOf(serverKey),
  };
}
