import type { Content } from '../../vault/items/content';
import type { Part } from '../../vault/items/types';

const EXTRAS = ['totp', 'note', 'fields', 'description', 'expires'] as const;
export type Extra = (typeof EXTRAS)[number];

const hasValue = (value: Content[Extra]): boolean => (Array.isArray(value) ? value.length > 0 : Boolean(value));

/** The parts beyond a name and what signs in: those that the editor starts with, and those that it only offers. */
export function extrasOf(parts: Part[], content: Content, mayExpire: boolean): { shown: Extra[]; offered: Extra[] } {
  const possible = EXTRAS.filter((extra) =>
    extra === 'expires' ? mayExpire : parts.includes(extra) || (extra === 'totp' && content.totp),
  );
  // A note, a code or a set of fields is all that its item is for.
  const main = parts.includes('password') || parts.includes('pin') ? undefined : possible[0];
  const shown = possible.filter((extra) => extra === main || hasValue(content[extra]));
  return { shown, offered: possible.filter((extra) => !shown.includes(extra)) };
}

/** What was typed, as far as an item with these parts has a place for it. Nothing may be saved that the form does not show. */
export function carriedOver(typed: Content, blank: Content, parts: Part[]): Content {
  const held = parts.flatMap((part) => (part === 'uri' || part === 'uris' ? [] : [[part, typed[part]] as const]));
  const uris = parts.includes('uris') ? typed.uris : typed.uris.slice(0, parts.includes('uri') ? 1 : 0);
  return { ...blank, ...Object.fromEntries(held), name: typed.name, expires: typed.expires, uris };
}

/** `typed`, with the parts that this form has brought up to date. The others wait for a change back to their kind. */
export function withEdits(typed: Content, edited: Content, parts: Part[]): Content {
  const merged = carriedOver(edited, typed, parts);
  return parts.includes('uri') || parts.includes('uris') ? merged : { ...merged, uris: typed.uris };
}
