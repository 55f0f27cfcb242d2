import { tagOf } from '../../passkeys/fields';
import { tagsIn } from '../../passkeys/summary';
import { comparePreference, type Found } from '../find/matching';
import { registrableDomain } from '../find/sites';
import type { Vault } from '../vault';

export interface FoundPasskey extends Found {
  /** Null for one in KeePassXC's fields, which is found by its item's addresses. */
  tag: string | null;
}

/**
 * A site's passkeys as far as the index tells, the likeliest first. No secret is read.
 * @param credentialIds narrows them, unless it is empty.
 */
export function findPasskeys(vaults: Vault[], rpId: string, credentialIds: string[] = []): FoundPasskey[] {
  const wanted = credentialIds.map(tagOf);
  const domain = registrableDomain(rpId) ?? rpId;
  const found: FoundPasskey[] = [];
  for (const vault of vaults) {
    for (const item of vault.index.all()) {
      if (!item.passkeys || item.problem) continue;
      for (const tag of tagsIn(item.passkeys, rpId)) {
        const fits = tag ? !wanted.length || wanted.includes(tag) : item.domains.split(' ').includes(domain);
        if (fits) found.push({ vault, item, tag });
      }
    }
  }
  return found.sort(comparePreference);
}
