import { type CredentialJson, getAssertion } from '../../passkeys/authenticator';
import { passkeysTagged } from '../../passkeys/fields';
import type { GetOptions } from '../../passkeys/options';
import type { Passkey } from '../../passkeys/passkey';
import { ignore } from '../../primitives/async';
import type { Consent } from '../../problems/consent';
import { LatchkeyError } from '../../problems/errors';
import { addNotes } from '../items/item-notes';
import { openItem } from '../read/open-item';
import type { Vault } from '../vault';
import { assertVerifiedIfRequired, type Ceremony } from './ceremony';

/** The site in the secret decides, whatever the label or the item's addresses say. */
export async function signIn(
  vault: Vault,
  { id, tag }: { id: string; tag: string | null },
  ceremony: Ceremony<GetOptions>,
  consent: Consent,
): Promise<CredentialJson> {
  assertVerifiedIfRequired(ceremony);
  const { options, client, verified, traceless } = ceremony;
  const { content } = await openItem(vault, id, 'fill', consent, traceless);
  const fits = ({ rpId, credentialId }: Passkey) =>
    rpId === options.rpId && (!options.allowed.length || options.allowed.includes(credentialId));
  const chosen = passkeysTagged(content.fields, tag).findLast(fits);
  if (!chosen) throw new LatchkeyError('passkeyNotForSite', content.name, options.rpId);
  const credential = await getAssertion(chosen, options, client, verified);
  if (!traceless) await addNotes(vault, id, { usedAt: Date.now() }).catch(ignore);
  return credential;
}
