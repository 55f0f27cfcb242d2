import { persist } from '../../passbolt/retry';
import { passkeysIn } from '../../passkeys/fields';
import { groupBy, sameJson } from '../../primitives/collections';
import { Consent } from '../../problems/consent';
import type { Problem } from '../../problems/errors';
import type { Entry } from '../../transfer/index';
import { catalogRecord, type Folder } from '../account/catalog';
import { creatableTypes, may } from '../account/rights';
import { foldersOf } from '../folders/folder-tree';
import { addFolder } from '../folders/write-folders';
import type { Content } from '../items/content';
import { fromEntry } from '../items/entries';
import type { Item } from '../items/item';
import { openMany } from '../read/open-item';
import type { Vault } from '../vault';
import { createOnce, finishCreate, intentsRecord } from '../write/create';
import { setFavourite } from '../write/organise';

const MAX_FOLDER_NAME = 256;

const identityOf = ({ name, username, uris }: Pick<Item, 'name' | 'username' | 'uris'>): string =>
  JSON.stringify([name.trim(), username.trim(), uris.map((uri) => uri.trim())]);

/** A passkey is the same one in KeePassXC's fields as in our own. */
function secretParts({ password, note, totp, pin, fields, description }: Content) {
  const found = passkeysIn(fields);
  const others = fields.filter((field) => !found.some((holder) => holder.fields.includes(field)));
  return [
    [password, note, totp, pin, description],
    others.map(({ label, value }) => [label, String(value)]),
    found.map(({ passkey }) => passkey),
  ];
}

export interface Preview {
  duplicate: boolean;
  problem: Problem | null;
  /** Why its passkeys are left out. */
  passkeyProblem: Problem | null;
}

/** Adds entries to a vault, and leaves out those that it already has. */
export class Importer {
  private lookalikes: Map<string, Item[]> | undefined;

  constructor(private readonly vault: Vault) {}

  /** Without reading any secret: whether the vault seems to have the entry, and what will not carry over as it is. */
  preview(entry: Entry): Preview {
    const { content, problem, passkeyProblem } = fromEntry(entry, creatableTypes(catalogRecord(this.vault).value));
    const homeless = entry.folder.length > 0 && may(this.vault, 'folders') && !may(this.vault, 'createFolders');
    return {
      duplicate: this.itemsLike(content).length > 0,
      problem: problem ?? (homeless ? { code: 'folderNotCreated', details: [] } : null),
      passkeyProblem,
    };
  }

  /**
   * @param into the folder under which the entry's own folders go.
   * @returns false when an item with the same name, username, addresses and secret was there already.
   */
  async add(entry: Entry, key: string, consent: Consent, into?: string): Promise<boolean> {
    const { vault } = this;
    const { type, content } = fromEntry(entry, creatableTypes(catalogRecord(vault).value));
    const alike = this.itemsLike(content);
    const resumed = key in (await intentsRecord(vault)).value;
    if (!resumed && alike.length) {
      const existing = await persist(() =>
        openMany(
          vault,
          alike.map(({ id }) => id),
        ),
      );
      if (existing.some((read) => 'opened' in read && sameJson(secretParts(read.opened.content), secretParts(content))))
        return false;
    }
    const folderId = await this.folderFor(entry.folder, into);
    const { item } = await createOnce(vault, key, { type, content, folderId, personal: true }, consent);
    alike.push(item);
    if (entry.favourite) await persist(() => setFavourite(vault, item.id, true));
    await finishCreate(vault, key);
    return true;
  }

  private itemsLike(content: Content): Item[] {
    this.lookalikes ??= groupBy(this.vault.index.all(), identityOf);
    const alike = this.lookalikes.get(identityOf(content)) ?? [];
    this.lookalikes.set(identityOf(content), alike);
    return alike;
  }

  /** Uses the user's own folders alone: an import never lands among shared items. */
  private async folderFor(path: string[], into?: string): Promise<string | null> {
    let parentId = foldersOf(this.vault).find(({ id, personal }) => id === into && personal)?.id ?? null;
    if (!may(this.vault, 'folders')) return null;
    for (const name of path.map((part) => part.trim().slice(0, MAX_FOLDER_NAME)).filter(Boolean)) {
      const within: string | null = parentId;
      const existing: Folder | undefined = foldersOf(this.vault).find(
        (folder) => folder.personal && folder.parentId === within && folder.name === name,
      );
      if (!existing && !may(this.vault, 'createFolders')) break;
      parentId = existing?.id ?? (await addFolder(this.vault, name, within));
    }
    return parentId;
  }
}
