import { Consent } from '../../problems/consent';
import { LatchkeyError } from '../../problems/errors';
import { UPDATE } from '../../rules/permission-levels';
import { assertLevel, creatableTypes } from '../account/rights';
import { pageAt } from '../find/sites';
import { foldersOf } from '../folders/folder-tree';
import { EMPTY_CONTENT } from '../items/content';
import { holds, ITEM_TYPES, type ItemKind, type Slug } from '../items/types';
import { openItem } from '../read/open-item';
import { catalogOf } from '../sync/fetch-catalog';
import type { Vault } from '../vault';
import { type Draft, draftsRecord } from './drafts';

export type DraftSource =
  { kind: ItemKind; folderId: string | null; site: string } | { item: string; duplicate: boolean } | { draft: string };

async function typeToCreate(vault: Vault, kind: ItemKind): Promise<Slug> {
  const type = creatableTypes(await catalogOf(vault)).find((creatable) => creatable.kind === kind)?.type;
  if (!type) throw new LatchkeyError('cannotCreate');
  return type;
}

const writableFolder = (vault: Vault, folderId: string | null): string | null =>
  foldersOf(vault).find(({ id, level }) => id === folderId && level >= UPDATE)?.id ?? null;

async function draftOfItem(vault: Vault, itemId: string, duplicate: boolean, consent: Consent): Promise<Draft> {
  const id = crypto.randomUUID();
  if (!duplicate) {
    assertLevel(vault.item(itemId).level, UPDATE);
    const unfinished = Object.values((await draftsRecord(vault)).value).find((draft) => draft.itemId === itemId);
    if (unfinished) return unfinished;
  }
  const { item, type, content } = await openItem(vault, itemId, 'view', consent);
  if (!duplicate) return { id, itemId, type, folderId: item.folderId, content, base: content };

  const { kind, version, bare } = ITEM_TYPES[type];
  // A v5 item stays v5: its copy must not put the name in the clear, or lose what v4 has no place for.
  const copyType = version === 5 && !bare ? type : await typeToCreate(vault, kind);
  const moved = holds(copyType, 'description') ? {} : { description: '', note: content.note || content.description };
  const fields = content.fields.map((field) => ({ ...field, id: crypto.randomUUID() }));
  const copy = { ...content, ...moved, fields, expires: null };
  return {
    id,
    itemId: null,
    type: copyType,
    folderId: writableFolder(vault, item.folderId),
    content: copy,
    base: null,
  };
}

/** Nothing is stored until the user changes something. */
export async function startDraft(vault: Vault, source: DraftSource, consent: Consent): Promise<Draft> {
  if ('item' in source) return draftOfItem(vault, source.item, source.duplicate, consent);
  if ('draft' in source) {
    const draft = (await draftsRecord(vault)).value[source.draft];
    if (!draft) throw new LatchkeyError('notFound');
    // The item was deleted or taken away meanwhile, so what was typed becomes a new one.
    return draft.itemId && !vault.index.get(draft.itemId) ? { ...draft, itemId: null, base: null } : draft;
  }
  const site = pageAt(source.site);
  return {
    id: crypto.randomUUID(),
    itemId: null,
    type: await typeToCreate(vault, source.kind),
    folderId: writableFolder(vault, source.folderId),
    content: { ...EMPTY_CONTENT, ...(site && { name: site.host, uris: [site.origin] }) },
    base: null,
  };
}
