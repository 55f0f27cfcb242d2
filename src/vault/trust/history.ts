import type { PlainConcern } from '../../concerns';
import type { Decrypted } from '../../pgp/messages';
import type { Item } from '../items/item';
import type { ItemNotes } from '../store/records';
import { toHex } from '../store/sealed';
import type { Vault } from '../vault';
import type { Signer } from './signatures';

/** `fill` hands the secret to a site. `write` puts our signature on the addresses. `view` only shows. */
export type Purpose = 'view' | 'fill' | 'write';

export interface Evidence {
  item: Item;
  ciphertext: string;
  secret: Decrypted;
  secretSigner: Signer | null;
  metadataSigner: Signer | null;
}

const MAX_CONFIRMED = 6;

/** An item that was used here before has gained a site, and nobody whom this device knew then signed for that. */
export function newDomains(item: Item, { known }: ItemNotes, metadataSigner: Signer | null): PlainConcern[] {
  if (!known || (metadataSigner && metadataSigner.firstSeen <= known.at)) return [];
  const gained = item.domains.split(' ').filter((domain) => domain && !known.domains.split(' ').includes(domain));
  return gained.length ? [{ kind: 'newDomain', details: [item.name, gained.join(', ')] }] : [];
}

function newSigner(item: Item, { known }: ItemNotes, signer: Signer | null): PlainConcern[] {
  if (!known || !signer || signer.firstSeen <= known.at) return [];
  return [{ kind: 'newSigner', details: [item.name, signer.name], about: signer.fingerprint }];
}

/**
 * Holds what was just read against what this device saw before.
 * `remember` records the use in memory, and may be called only once the user has agreed to the concerns.
 */
export async function compareWithHistory(vault: Vault, evidence: Evidence, purpose: Purpose) {
  const { item, secret, secretSigner } = evidence;
  const notes = vault.notesOn(item.id);
  const { signatures } = vault.notes.value;
  const [about, ...marks] = await Promise.all([
    vault.store.keyedHash(evidence.ciphertext),
    ...secret.signatures.map(({ signedHeader }) => vault.store.keyedHash(toHex(signedHeader) + secret.text)),
  ]);

  const otherId = marks.map((mark) => signatures[mark]).find((id) => id && id !== item.id);
  const alarms: PlainConcern[] = [];
  if (!secretSigner) alarms.push({ kind: 'unverified', details: [item.name], about });
  if (otherId) alarms.push({ kind: 'swapped', details: [item.name, vault.index.get(otherId)?.name ?? otherId], about });
  const unanswered = alarms.filter(({ kind }) => !notes.confirmed?.includes(`${kind} ${about}`));
  const downgrade: PlainConcern[] = notes.downgraded ? [{ kind: 'downgraded', details: [item.name] }] : [];

  const news = [
    ...(purpose === 'view' ? [] : newDomains(item, notes, evidence.metadataSigner)),
    ...(purpose === 'fill' ? newSigner(item, notes, secretSigner) : []),
  ];

  const remember = (): void => {
    for (const mark of marks) signatures[mark] ??= item.id;
    const confirmed = [...(notes.confirmed ?? []), ...unanswered.map(({ kind }) => `${kind} ${about}`)];
    const at = purpose === 'fill' || !notes.known ? Date.now() : notes.known.at;
    const domains = purpose === 'view' && notes.known ? notes.known.domains : item.domains;
    vault.notes.value.items[item.id] = {
      ...vault.notesOn(item.id),
      known: { domains, at },
      confirmed: confirmed.length ? confirmed.slice(-MAX_CONFIRMED) : undefined,
      downgraded: undefined,
    };
  };
  return { concerns: [...unanswered, ...downgrade, ...news], remember };
}
