import { hasKeePassXcLabels } from '../../passkeys/summary';
import type { Decrypted } from '../../pgp/messages';
import type { PlainConcern } from '../../problems/concerns';
import { toHex } from '../../text/hex';
import { parseJson } from '../../text/json';
import type { Item } from '../items/item';
import { type ItemNotes, notesOn, notesRecord } from '../items/item-notes';
import type { Vault } from '../vault';
import type { Signer } from './signatures';

/** `fill` hands the secret to a site. `write` puts our signature on the addresses. `view` only shows. */
export type Purpose = 'view' | 'fill' | 'write';

export interface Evidence {
  item: Item;
  ciphertext: string;
  secret: Decrypted;
  secretSigner: Signer | null;
  metadata?: Decrypted;
  metadataSigner: Signer | null;
}

const MAX_CONFIRMED = 6;

const noteOf = ({ kind, about = '' }: PlainConcern): string => `${kind} ${about}`;

const domainsBeyond = (item: Item, known = ''): string[] =>
  item.domains.split(' ').filter((domain) => domain && !known.split(' ').includes(domain));

/** The user has relied on the item with all the sites that it has now. */
export const areKnownSites = (item: Item, { known }: ItemNotes): boolean => !domainsBeyond(item, known?.domains).length;

/** An item that was used here before has gained a site, and nobody whom this device knew then signed for that. */
export function newDomains(item: Item, { known }: ItemNotes, metadataSigner: Signer | null): PlainConcern[] {
  if (!known || (metadataSigner && metadataSigner.firstSeen <= known.at)) return [];
  const gained = domainsBeyond(item, known.domains);
  return gained.length ? [{ kind: 'newDomain', details: [item.name, gained.join(', ')] }] : [];
}

function newSigner(item: Item, { known }: ItemNotes, signer: Signer | null): PlainConcern[] {
  if (!known || !signer || signer.firstSeen <= known.at) return [];
  return [{ kind: 'newSigner', details: [item.name, signer.name], about: signer.fingerprint }];
}

/**
 * What identifies a message wherever it turns up: its session key, and each signature with its text. A signature
 * without salt comes out the same for one password set twice in a second, so it is only a hint.
 */
function tracesOf(vault: Vault, { sessionKey, signatures, text }: Decrypted) {
  const traces = signatures.map(({ signedHeader, salted }) => ({ trace: toHex(signedHeader) + text, sure: salted }));
  if (sessionKey) traces.push({ trace: toHex(sessionKey), sure: true });
  return traces.map(async ({ trace, sure }) => ({ mark: await vault.store.keyedHash(trace), sure }));
}

/**
 * Holds what was just read against what this device saw before.
 * `remember` records the use in memory, and may be called only once the user has agreed to the concerns.
 */
export async function compareWithHistory(vault: Vault, evidence: Evidence, purpose: Purpose) {
  const { item, secret, secretSigner, metadata, metadataSigner } = evidence;
  const notes = notesOn(vault, item.id);
  const { signatures } = notesRecord(vault).value;
  const [about, ...marks] = await Promise.all([
    vault.store.keyedHash(evidence.ciphertext),
    ...tracesOf(vault, secret),
    ...(metadata ? tracesOf(vault, metadata) : []),
  ]);

  const replaced = notes.secret !== undefined && notes.secret !== about;
  const elsewhere = marks.filter(({ mark, sure }) => (sure || replaced) && (signatures[mark] ?? item.id) !== item.id);
  const telling = elsewhere.find(({ sure }) => sure) ?? elsewhere[0];
  const otherId = telling && signatures[telling.mark];
  const alarms: PlainConcern[] = [];
  // Labels say which of KeePassXC's values is the key and which goes to a site, so they need a signer as a secret does.
  const labels = metadata && hasKeePassXcLabels(parseJson(metadata.text)) ? metadata.text : null;
  if (labels && !metadataSigner)
    alarms.push({ kind: 'unverified', details: [item.name], about: await vault.store.keyedHash(about + labels) });
  else if (!secretSigner) alarms.push({ kind: 'unverified', details: [item.name], about });
  if (otherId)
    alarms.push({
      kind: telling.sure ? 'swapped' : 'samePassword',
      details: [item.name, vault.index.get(otherId)?.name ?? otherId],
      about,
    });
  const unanswered = alarms.filter((alarm) => !notes.confirmed?.includes(noteOf(alarm)));
  const downgrade: PlainConcern[] = notes.downgraded ? [{ kind: 'downgraded', details: [item.name] }] : [];

  const signers = [purpose === 'fill' ? secretSigner : null, labels && purpose !== 'view' ? metadataSigner : null];
  if (signers[0]?.fingerprint === signers[1]?.fingerprint) signers.pop();
  const news = [
    ...(purpose === 'view' ? [] : newDomains(item, notes, metadataSigner)),
    ...signers.flatMap((signer) => newSigner(item, notes, signer)),
  ];

  const remember = (): void => {
    for (const { mark } of marks) signatures[mark] ??= item.id;
    const confirmed = [...(notes.confirmed ?? []), ...unanswered.map(noteOf)];
    const at = purpose === 'fill' || !notes.known ? Date.now() : notes.known.at;
    const domains = purpose === 'view' && notes.known ? notes.known.domains : item.domains;
    notesRecord(vault).value.items[item.id] = {
      ...notesOn(vault, item.id),
      known: { domains, at },
      secret: about,
      confirmed: confirmed.length ? confirmed.slice(-MAX_CONFIRMED) : undefined,
      downgraded: undefined,
    };
  };
  return { concerns: [...unanswered, ...downgrade, ...news], remember };
}
