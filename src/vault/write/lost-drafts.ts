import { type Content, EMPTY_CONTENT } from '../items/content';
import type { Vault } from '../vault';
import { type Draft, draftsRecord } from './drafts';
import { changedParts } from './merge';

/** The item that it edits was deleted or taken away. */
export const hasLostItem = (vault: Vault, { itemId }: Draft): boolean => itemId !== null && !vault.index.get(itemId);

/** A draft of a new item, from what the user typed. Of the old item it keeps the name, to be known by. */
export function typedOnly(draft: Draft): Draft {
  const { content } = draft;
  const base = draft.base ?? EMPTY_CONTENT;
  const typed: Partial<Content> = Object.fromEntries(changedParts(base, content).map((part) => [part, content[part]]));
  const fields = content.fields.filter(({ id, value }) => base.fields.find((old) => old.id === id)?.value !== value);
  return { ...draft, itemId: null, base: null, content: { ...EMPTY_CONTENT, ...typed, name: content.name, fields } };
}

/** After a sync: a draft must not keep a secret that the user has lost. */
export async function stripLostDrafts(vault: Vault): Promise<void> {
  const drafts = await draftsRecord(vault);
  const lost = Object.values(drafts.value).filter((draft) => hasLostItem(vault, draft));
  if (lost.length)
    await drafts.save({ ...drafts.value, ...Object.fromEntries(lost.map((draft) => [draft.id, typedOnly(draft)])) });
}
