import type { Level } from '../../passbolt/permissions';
import type { Resource } from '../../passbolt/resources';
import { unique } from '../../primitives/collections';
import type { ErrorCode } from '../../problems/errors';
import { stampOf } from '../../rules/item-state';
import { OWNER } from '../../rules/permission-levels';
import { domainOf } from '../find/sites';
import type { Content } from './content';
import type { ItemLook } from './icon';
import { type Slug, slugOf } from './types';

export interface Tag {
  id: string;
  /** Empty for an encrypted tag that cannot be read. */
  name: string;
  encrypted?: true;
}

/** One row of the local index. It holds no secret, and is replaced rather than changed. */
export interface Item extends Pick<Content, 'name' | 'username' | 'uris' | 'description' | 'expires'>, ItemLook {
  id: string;
  type: Slug | null;
  /** The registrable domains of `uris`, joined by spaces, so that matching a page parses few addresses. */
  domains: string;
  folderId: string | null;
  favourite: boolean;
  level: Level;
  /** Null when the server does not say whether anyone else has it. */
  personal: boolean | null;
  /** Unix seconds. */
  modified: number;
  /** Of the encrypted metadata, to tell when it must be decrypted again. 0 for a row with clear fields. */
  digest: number;
  /** What its labels tell of its passkeys, if it has any. `passkeys/summary.ts` writes and reads it. */
  passkeys?: string;
  /** Absent when it has none. */
  tags?: Tag[];
  /** Why the row cannot be read. */
  problem?: ErrorCode;
}

export type Description = Pick<Item, 'name' | 'username' | 'uris' | 'description' | 'domains' | 'passkeys'> & ItemLook;

/** Two FNV-1a lanes. It detects change only: a server that forged a collision could as well serve the old row. */
export function digestOf(ciphertext: string | null | undefined): number {
  if (!ciphertext) return 0;
  let low = 0x811c9dc5;
  let high = ciphertext.length;
  for (let index = 0; index < ciphertext.length; index++) {
    const unit = ciphertext.charCodeAt(index);
    low = Math.imul(low ^ unit, 0x01000193);
    high = Math.imul(high ^ unit, 0x5bd1e995);
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0) + 1;
}

export const domainsOf = (uris: string[]): string => unique(uris.flatMap((uri) => domainOf(uri) ?? [])).join(' ');

/** Within what the index's column holds. */
export const secondsOf = (date: string): number =>
  Math.min(Math.max(Math.floor(Date.parse(date) / 1000) || 0, 0), 2 ** 32 - 1);

/** A server without resource types names none, and takes every secret for a bare password. */
export const typeOfRow = ({ resource_type_id: id, metadata }: Resource): Slug | null =>
  id || metadata ? slugOf(id) : 'password-string';

function isPersonal({ personal, metadata_key_type, permission }: Resource): boolean | null {
  // An item under the user's own key cannot be shared.
  if (metadata_key_type === 'user_key') return true;
  return personal ?? (permission.type === OWNER ? null : false);
}

export function toItem(row: Resource, description: Description, digest: number, problem?: ErrorCode): Item {
  const type = typeOfRow(row);
  const reason = problem ?? (type ? undefined : 'unknownType');
  return {
    id: row.id,
    type,
    name: description.name,
    username: description.username,
    uris: description.uris,
    description: description.description,
    domains: description.domains,
    glyph: description.glyph ?? null,
    ...(description.colour && { colour: description.colour }),
    ...(description.passkeys && { passkeys: description.passkeys }),
    expires: row.expired ?? null,
    folderId: row.folder_parent_id ?? null,
    favourite: Boolean(row.favorite),
    level: row.permission.type,
    personal: isPersonal(row),
    modified: secondsOf(row.modified),
    digest,
    ...(reason && { problem: reason }),
  };
}

export const stampOfRow = (row: Pick<Resource, 'modified' | 'metadata'>): string =>
  stampOf(secondsOf(row.modified), digestOf(row.metadata));
