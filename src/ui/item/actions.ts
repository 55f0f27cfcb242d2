import { t, type TextKey } from '../../i18n/sentences';
import type { Copyable } from '../../messages/item-requests';
import type { Ref } from '../../messages/row';
import { send } from '../../messages/send';
import type { ItemRow } from '../../messages/views';
import { UPDATE } from '../../rules/permission-levels';
import { ask, attempt } from '../shared/ask';

export const COPY_KEYS = { username: 'Mod+U', password: 'Mod+C', code: 'Mod+O' };

export const refOf = ({ account, id }: Ref): Ref => ({ account, id });

export const nameOf = ({ name, problem }: ItemRow): string => name || (problem ? t('unreadableItem') : t('untitled'));

export const mayEdit = ({ level, problem }: ItemRow): boolean => level >= UPDATE && !problem;

export function copyPart(row: ItemRow, what: Copyable, tabId?: number): void {
  const done = { username: t('usernameCopied'), password: t('passwordCopied'), code: t('codeCopied') };
  const known = what === 'username' || what === 'password' || what === 'code';
  attempt(ask('copy', { ...refOf(row), what, tabId }), known ? done[what] : t('copied'));
}

const mainSecretOf = ({ kind }: ItemRow) =>
  kind === 'pin' || kind === 'note' ? kind : kind === 'totp' ? 'code' : 'password';

export function hasSelectedText(): boolean {
  const input = document.activeElement;
  const inInput = input instanceof HTMLInputElement && input.selectionStart !== input.selectionEnd;
  return inInput || Boolean(getSelection()?.toString());
}

/** What there is to copy from an item, as far as its row tells: its username, its main value and its code. */
export function copyablesOf(row: ItemRow, mayCopySecrets: boolean) {
  const main = mainSecretOf(row);
  const readable = mayCopySecrets && !row.problem;
  const labels = { password: 'copyThePassword', pin: 'copyThePin', note: 'copyTheNote', code: 'copyTheCode' } as const;
  const copyable = (what: Copyable, label: TextKey, keys: string) => ({
    label: t(label),
    keys,
    run: () => copyPart(row, what),
  });
  return {
    username: Boolean(row.username) && copyable('username', 'copyTheUsername', COPY_KEYS.username),
    main: readable && main !== 'code' && row.parts.includes(main) && copyable(main, labels[main], COPY_KEYS.password),
    code: readable && row.parts.includes('totp') && copyable('code', labels.code, COPY_KEYS.code),
  };
}

/** For `useKeys`. Copying selected text still works as usual. */
export function copyKeys(row: ItemRow | undefined, tabId?: number) {
  return {
    [COPY_KEYS.username]: row && (() => copyPart(row, 'username', tabId)),
    [COPY_KEYS.password]: row && (() => !hasSelectedText() && copyPart(row, mainSecretOf(row), tabId)),
    [COPY_KEYS.code]: row && (() => copyPart(row, 'code', tabId)),
  };
}

export const launch = (row: ItemRow, address?: string): Promise<void> => send('launch', { ...refOf(row), address });

/** For a link to an item's site. A click that asks for a window or a background tab is left to the browser. */
export function openAndFill(click: MouseEvent, row: ItemRow, address: string): void {
  if (click.ctrlKey || click.metaKey || click.shiftKey) return;
  click.preventDefault();
  attempt(launch(row, address));
}
