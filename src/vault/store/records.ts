import type { ServerIdentity } from '../../passbolt/discovery';
import type { MetadataKeyRow } from '../../passbolt/metadata';
import type { Level } from '../../passbolt/permissions';
import type { Policies } from '../../passbolt/policies';
import type { Content } from '../items/content';
import type { Slug } from '../items/types';
import type { Versioned } from './shelf';

/** Stored in the clear: it is what a locked Latchkey knows. */
export interface Account extends Versioned {
  id: string;
  server: ServerIdentity;
  userId: string;
  username: string;
  name: string;
  fingerprint: string;
  armoredPublicKey: string;
  /** Protected by the passphrase. */
  armoredPrivateKey: string;
  /** The cache key, encrypted to and signed by the user's key. */
  wrappedCacheKey: string;
  /** An invitation's token, until the server is known to have the key. */
  invitation?: string;
}

export interface Folder {
  id: string;
  name: string;
  parentId: string | null;
  level: Level;
  personal: boolean;
}

/** What the server said at the last sync, besides the items. */
export interface Catalog {
  me: { admin: boolean; manager: boolean; mfa: boolean };
  policies: Policies;
  folders: Folder[];
  metadataKeys: MetadataKeyRow[];
}

export interface SyncRecord {
  /** When the last sync ended, or 0 before the first. */
  at: number;
  peopleAt: number;
  clockOffsetMs: number;
}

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
}

export interface Notes {
  items: Record<string, ItemNotes>;
  /** The item under which each signature and session key was first seen, by keyed hash. */
  signatures: Record<string, string>;
}

/** An item being written or edited, from the first key press until the server has it. */
export interface Draft {
  id: string;
  itemId: string | null;
  type: Slug;
  folderId: string | null;
  content: Content;
  /** The item as it was when editing began, to tell our changes from someone else's. */
  base: Content | null;
}

export interface GeneratedPassword {
  value: string;
  site: string;
  at: number;
}
