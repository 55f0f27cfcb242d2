import {
  CalendarX,
  Cloud,
  Copy,
  CopyPlus,
  ExternalLink,
  FileOutput,
  FolderInput,
  HardDrive,
  Link,
  Lock,
  Pencil,
  Share2,
  Star,
  StarOff,
  Timer,
  Trash2,
  User,
} from 'lucide-preact';
import { sentence, t } from '../../../i18n/sentences';
import { send } from '../../../messages/send';
import type { Payload } from '../../../messages/table';
import type { ItemRow, SelectionView } from '../../../messages/views';
import { copyablesOf, copyKeys, launch, mayEdit, nameOf, refOf } from '../../item/actions';
import { ask, attempt, toast } from '../../shared/ask';
import { isTyping, useKeys } from '../../shared/hooks';
import type { UnlockedAccount } from '../../shared/status';
import { type Command, type CommandGroups, openMenu } from '../action-menu';
import { edit } from '../state';
import * as commands from './commands';

export const openSiteOf = (row: ItemRow): void => void (row.links.some(Boolean) && attempt(launch(row)));

/** Each with the icon that it has on a row. */
export function copyCommands({ vault }: UnlockedAccount, row: ItemRow): (Command | false)[] {
  const { username, main, code } = copyablesOf(row, vault.rights.includes('copy'));
  return [username && { ...username, icon: User }, main && { ...main, icon: Copy }, code && { ...code, icon: Timer }];
}

/** What this user may do to some items. Of many, the worker leaves out those to which it may not be done. */
export function itemCommands(account: UnlockedAccount, items: string[], selection: SelectionView) {
  const {
    id,
    vault: { rights, creatable },
  } = account;
  const { rows, total, favourites, owned, writable, legacy, keptOffline } = selection;
  const row = items.length === 1 ? rows[0] : undefined;
  const targets = { items, folders: [] };
  const name = row ? nameOf(row) : t('manyItems', total);
  const all = (action: Payload<'applyToAll'>['action']) => () =>
    attempt(ask('applyToAll', { account: id, items, action }));
  const favour = (on: boolean) =>
    row ? () => attempt(ask('setFavourite', { ...refOf(row), on })) : all(on ? 'favourite' : 'unfavourite');
  return {
    site: row?.links.some(Boolean) && { label: t('goToSite'), icon: ExternalLink, run: () => openSiteOf(row) },
    edit: row &&
      mayEdit(row) && {
        label: t('edit'),
        icon: Pencil,
        keys: 'Mod+E',
        run: () => edit({ item: row.id, duplicate: false }),
      },
    share: owned > 0 && {
      label: t('share'),
      icon: Share2,
      keys: 'Alt+H',
      run: () => commands.share(id, targets, name),
    },
    move: rights.includes('folders') && {
      label: t('move'),
      icon: FolderInput,
      keys: 'Alt+M',
      run: () => commands.move(id, targets, name, row?.folderId),
    },
    favourite:
      favourites < total
        ? { label: t('addToFavourites'), icon: Star, run: favour(true) }
        : { label: t('removeFromFavourites'), icon: StarOff, run: favour(false) },
    duplicate: row &&
      row.kind !== null &&
      !row.problem &&
      creatable.includes(row.kind) && {
        label: t('duplicate'),
        icon: CopyPlus,
        run: () => edit({ item: row.id, duplicate: true }),
      },
    link: row && { label: t('copyLink'), icon: Link, run: () => commands.copyLink(account, 'passwords', row.id) },
    expire: !row &&
      writable > 0 &&
      rights.includes('expiryDates') && { label: t('markAsExpired'), icon: CalendarX, run: all('expire') },
    exportThem: rights.includes('export') && {
      label: t('export'),
      icon: FileOutput,
      run: () => commands.exportSome(id, targets),
    },
    offline:
      rights.includes('offline') && keptOffline < total
        ? { label: t('keepOffline'), icon: HardDrive, run: () => commands.keepOffline(id, targets, true) }
        : keptOffline > 0 && {
            label: t('stopKeepingOffline'),
            icon: Cloud,
            run: () => commands.keepOffline(id, targets, false),
          },
    upgrade: writable > 0 &&
      legacy > 0 &&
      rights.includes('upgrade') && { label: t('upgradeItem'), icon: Lock, run: all('upgrade') },
    remove: writable > 0 && {
      label: t('delete'),
      icon: Trash2,
      keys: 'Delete',
      danger: true,
      run: () => commands.removeItems(id, items),
    },
  } satisfies Record<string, Command | false | undefined>;
}

export type ItemCommands = ReturnType<typeof itemCommands>;

export const rarerCommands = (can: ItemCommands) => [
  can.duplicate,
  can.link,
  can.expire,
  can.exportThem,
  can.offline,
  can.upgrade,
];

export async function openItemMenu(at: MouseEvent | Element, account: UnlockedAccount, items: string[]): Promise<void> {
  const selection = await send('describeSelection', { account: account.id, items });
  const can = itemCommands(account, items, selection);
  const row = items.length === 1 ? selection.rows[0] : undefined;
  const groups: CommandGroups = [
    row ? [...copyCommands(account, row), can.site] : [],
    [can.edit, can.share, can.move, can.favourite],
    rarerCommands(can),
    [can.remove],
  ];
  openMenu(at, t('actionsFor', row ? nameOf(row) : t('manyItems', items.length)), () => groups);
}

export function useItemKeys({ edit, share, move, remove }: ItemCommands, row?: ItemRow): void {
  const refuse = () => toast(sentence({ code: 'forbidden', details: [] }), true);
  const orRefuse = (command: Command | false | undefined) => (command ? command.run : refuse);
  useKeys({
    ...copyKeys(row),
    'Mod+E': orRefuse(edit),
    'Alt+H': orRefuse(share),
    'Alt+M': move && move.run,
    Delete: (event) => !isTyping(event) && orRefuse(remove)(),
  });
}
