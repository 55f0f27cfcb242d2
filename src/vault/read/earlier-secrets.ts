import { listRevisions } from '../../passbolt/resources';
import { decrypt } from '../../pgp/messages';
import { Consent } from '../../problems/consent';
import { type Problem, toProblem } from '../../problems/errors';
import { serverHas } from '../account/catalog';
import { assertMay } from '../account/rights';
import type { Content } from '../items/content';
import { decodeItem } from '../items/decode';
import { slugOf } from '../items/types';
import { signerOf } from '../trust/signatures';
import type { Vault } from '../vault';

export type EarlierSecret = { created: string } & ({ content: Content; signer: string | null } | { problem: Problem });

/** The secrets that the item had before, newest first, as far as the server keeps them. */
export async function earlierSecrets(vault: Vault, id: string, consent: Consent): Promise<EarlierSecret[]> {
  assertMay(vault, 'preview');
  const item = vault.item(id);
  const earlier: EarlierSecret[] = [];
  const revisions = serverHas(vault, 'secretRevisions') ? await listRevisions(vault.api, id) : [];
  for (const { deleted, created, resource_type_id, secrets } of revisions) {
    const type = slugOf(resource_type_id) ?? item.type;
    if (!deleted || !secrets[0] || !type) continue;
    try {
      const message = await decrypt(secrets[0].data, await vault.key());
      const signer = await signerOf(vault, message, consent);
      const described = { name: item.name, username: '', uris: [], description: '', original: {} };
      earlier.push({
        created,
        content: decodeItem(type, described, message.text, null).content,
        signer: signer?.name ?? null,
      });
    } catch (error) {
      earlier.push({ created, problem: toProblem(error) });
    }
  }
  return earlier;
}
