type Part = 'password' | 'note' | 'totp' | 'fields' | 'pin';

interface ItemType {
  id: string;
  /** What the secret's JSON holds. With none, the secret is the bare password. */
  parts: Part[];
}

const table = {
  'password-string': { id: '669f8c64-242a-59fb-92fc-81f660975fd3', parts: [] },
  'password-and-description': { id: 'a28a04cd-6f53-518a-967c-9963bf9cec51', parts: ['password', 'note'] },
  'password-description-totp': { id: '8cca88d9-a3f6-56df-b860-3ef08de5c5c4', parts: ['password', 'note', 'totp'] },
  totp: { id: '05ba5c75-504d-5ad6-819a-83af68867d86', parts: ['totp'] },
  'v5-default': { id: 'dd1f723d-0d1e-513f-8218-4055dc0530d0', parts: ['password', 'note', 'fields'] },
  'v5-default-with-totp': { id: '7438294d-f71c-5164-ba95-d9e60e295564', parts: ['password', 'note', 'totp', 'fields'] },
  'v5-totp-standalone': { id: 'bb2280b5-c4d9-569c-9337-62b307f1139c', parts: ['totp'] },
  'v5-password-string': { id: '761e5863-e17e-5ded-b3c2-76ffd5d0a2dc', parts: [] },
  'v5-custom-fields': { id: '0551544e-2ccd-5ce8-95cf-86f0aab0f827', parts: ['fields'] },
  'v5-note': { id: '0a72c76b-b8e6-53f0-8bef-0a8ca6b5c764', parts: ['note'] },
  'v5-pin-code': { id: '4357bbc7-ed4d-52ff-b59d-9f7f17881bb3', parts: ['pin', 'note'] },
} satisfies Record<string, ItemType>;

export type Slug = keyof typeof table;
export const ITEM_TYPES: Record<Slug, ItemType> = table;
export const SLUGS = Object.keys(table) as Slug[];

export const isV5 = (slug: Slug): boolean => slug.startsWith('v5-');
export const findSlug = (typeId: unknown): Slug | undefined => SLUGS.find((slug) => ITEM_TYPES[slug].id === typeId);
export const holds = (slug: Slug, part: Part): boolean => ITEM_TYPES[slug].parts.includes(part);
export const hasBareSecret = (slug: Slug): boolean => ITEM_TYPES[slug].parts.length === 0;
export const hasUsername = (slug: Slug): boolean => hasBareSecret(slug) || holds(slug, 'password');
/** True when the part is the whole point of the type, as the note of a standalone note is. */
export const isOnly = (slug: Slug, part: Part): boolean => ITEM_TYPES[slug].parts.join() === part;
