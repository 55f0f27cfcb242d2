import { t } from '../../i18n/sentences';
import type { Copyable } from '../../messages/item-requests';
import type { Ref } from '../../messages/row';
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

export function hasSelectedText(): boolean {
  const input = document.activeElement;
  const inInput = input instanceof HTMLInputElement && input.selectionStart !== input.selectionEnd;
  return inInput || Boolean(getSelection()?.toString());
}

/** For `useKeys`. Copying selected text still works as usual. */
export function copyKeys(row: ItemRow | undefined, tabId?: number) {
  const mainSecret =
    row?.kind === 'pin' ? 'pin' : row?.kind === 'totp' ? 'code' : row?.kind === 'note' ? 'note' : 'password';
  return {
    [COPY_KEYS.username]: row && (() => copyPart(row, 'username', tabId)),
    [COPY_KEYS.password]: row && (() => !hasSelectedText() && copyPart(row, mainSecret, tabId)),
    [COPY_KEYS.code]: row && (() => copyPart(row, 'code', tabId)),
  };
}
