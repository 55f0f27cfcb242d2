import { residentRecord, Vault } from '../vault';

export interface AcceptedOrigin {
  origin: string;
  /** The registrable domain of the top page. */
  top: string;
  /** Other origins that its form may post to. */
  actions: string[];
}

/** What this device knows about one item. None of it goes to the server. */
export interface ItemNotes {
  usedAt?: number;
  accepted?: AcceptedOrigin[];
  exactHost?: boolean;
  neverOn?: string[];
  /** A keyed hash of the password, good while the item's `modified` is this. */
  password?: { hash: string; modified: number };
  /** How the item stood when the user last relied on it. */
  known?: { domains: string; at: number };
  /** A keyed hash of the secret's ciphertext at its last use. */
  secret?: string;
  /** Warnings that the user has answered, each for one ciphertext. */
  confirmed?: string[];
  /** Who had access when this device last wrote the secret. */
  recipients?: string[];
  /** It was served with encrypted metadata once, and with clear fields since. */
  downgraded?: boolean;
  /** People whose access the user took away. Agreeing to them elsewhere does not count here. */
  removed?: string[];
}

export interface Notes {
  items: Record<string, ItemNotes>;
  /** The item under which each signature and session key was first seen, by keyed hash. */
  signatures: Record<string, string>;
}

export const notesRecord = residentRecord<Notes>('notes', () => ({ items: {}, signatures: {} }));

export const notesOn = (vault: Vault, id: string): Readonly<ItemNotes> => notesRecord(vault).value.items[id] ?? {};

export async function addNotes(vault: Vault, id: string, changes: ItemNotes): Promise<void> {
  const notes = notesRecord(vault);
  notes.value.items[id] = { ...notesOn(vault, id), ...changes };
  await notes.save();
}
