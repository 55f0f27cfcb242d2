import { Consent } from '../../problems/consent';
import { LatchkeyError } from '../../problems/errors';
import { UPDATE } from '../../rules/permission-levels';
import { assertLevel, creatableTypes } from '../account/rights';
import { pageAt } from '../find/sites';
import { foldersOf } from '../folders/folder-tree';
import { type Content, EMPTY_CONTENT } from '../items/content';
import { holds, isReadOnly, ITEM_TYPES, type ItemKind, type Slug } from '../items/types';
import { openItem } from '../read/open-item';
import { catalogOf } from '../sync/fetch-catalog';
import type { Vault } from '../vault';
import { partsChangedSince } from './content-marks';
import { type Draft, draftsRecord } from './drafts';
import { hasLostItem, typedOnly } from './lost-drafts';
import { changedParts } from './merge';
import { madeFrom } from './save-draft';

export type DraftSource =
  | { kind: ItemKind; folderId: string | null; site: string; name?: string }
  | { item: string; duplicate: boolean }
  | { draft: string };

interface Started {
  draft: Draft;
  /** For a draft that was left earlier: the parts that saving it would change. */
  resumed: (keyof Content)[] | null;
}

export async function typeToCreate(vault: Vault, kind: ItemKind): Promise<Slug> {
  const type = creatableTypes(await catalogOf(vault)).find((creatable) => creatable.kind === kind)?.type;
  if (!type) throw new LatchkeyError('cannotCreate');
  return type;
}

/** A v5 bare password comes of an upgrade alone, and a passkey item is never written. Made anew, each is a full login. */
export const creatableForm = (type: Slug): Slug =>
  type === 'v5-password-string' || isReadOnly(type) ? 'v5-default' : type;

const writableFolder = (vault: Vault, folderId: string | null): string | null =>
  foldersOf(vault).find(({ id, level }) => id === folderId && level >= UPDATE)?.id ?? null;

async function draftOfItem(vault: Vault, itemId: string, duplicate: boolean, consent: Consent): Promise<Draft> {
  const id = crypto.randomUUID();
  if (!duplicate) assertLevel(vault.item(itemId).level, UPDATE);
  const { item, type, content } = await openItem(vault, itemId, 'view', consent);
  if (!duplicate && isReadOnly(type)) throw new LatchkeyError('passkeyTypeReadOnly');
  if (!duplicate) return { id, itemId, type, folderId: item.folderId, content, base: content };

  const { kind, version } = ITEM_TYPES[type];
  // A v5 item stays v5: its copy must not put the name in the clear, or lose what v4 has no place for.
  const copyType = version === 5 ? creatableForm(type) : await typeToCreate(vault, kind);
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

async function newDraft(vault: Vault, source: Extract<DraftSource, { kind: ItemKind }>): Promise<Draft> {
  const site = pageAt(source.site);
  return {
    id: crypto.randomUUID(),
    itemId: null,
    type: await typeToCreate(vault, source.kind),
    folderId: writableFolder(vault, source.folderId),
    content: {
      ...EMPTY_CONTENT,
      ...(site && { name: site.host, uris: [site.origin] }),
      ...(source.name && { name: source.name }),
    },
    base: null,
  };
}

async function resume(vault: Vault, { fromOffer: _, ...left }: Draft): Promise<Started> {
  const draft = hasLostItem(vault, left) ? typedOnly(left) : left;
  const made = draft.base ? undefined : await madeFrom(vault, draft.id);
  const resumed = made
    ? await partsChangedSince(vault, made.marks, draft.content)
    : changedParts(draft.base ?? EMPTY_CONTENT, draft.content);
  return { draft, resumed };
}

/** Nothing is stored until the user changes something. */
export async function startDraft(vault: Vault, source: DraftSource, consent: Consent): Promise<Started> {
  if ('kind' in source) return { draft: await newDraft(vault, source), resumed: null };
  const drafts = (await draftsRecord(vault)).value;
  if ('draft' in source) {
    const draft = drafts[source.draft];
    if (!draft) throw new LatchkeyError('notFound');
    return resume(vault, draft);
  }
  const left = Object.values(drafts).find(({ itemId, fromOffer }) => itemId === source.item && !fromOffer);
  if (left && !source.duplicate && vault.item(source.item).level >= UPDATE) return resume(vault, left);
  return { draft: await draftOfItem(vault, source.item, source.duplicate, consent), resumed: null };
}
