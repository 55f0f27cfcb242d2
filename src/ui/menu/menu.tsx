import { KeyRound, Lock } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { t } from '../../i18n/sentences';
import { send } from '../../messages/send';
import type { Payload } from '../../messages/table';
import type { MenuView } from '../../messages/views';
import { ignore } from '../../primitives/async';
import { hasCode } from '../../problems/errors';
import { Button, Failure } from '../shared/controls';
import { useAction, useKeys } from '../shared/hooks';
import { ItemIcon } from '../shared/item-icon';
import { assertSeen, isByPointer } from './sight';

type Choice = Payload<'menuPick'>['choice'];

export interface Entry {
  choice: Choice;
  icon: ComponentChildren;
  title: string;
  detail: ComponentChildren;
}

export function entriesOf({ rows, role, locked, passkeys }: MenuView): Entry[] {
  const items = rows.map(({ account, id, icon, name, username, folder, accountLabel }) => ({
    choice: { account, id },
    icon: <ItemIcon row={icon} />,
    title: name,
    detail: [role === 'totp' && t('oneTimeCode'), username, folder, accountLabel].filter(Boolean).join(' · '),
  }));
  const unlock: Entry = {
    choice: 'unlock',
    icon: <Lock size={16} aria-hidden />,
    title: t('unlockLatchkey'),
    detail: '',
  };
  const passkey: Entry = {
    choice: 'passkey',
    icon: <KeyRound size={16} aria-hidden />,
    title: t('passkeyMenuRow'),
    detail: passkeys?.join(' · ') || (!locked && t('passkeyMenuNone')),
  };
  const others = locked ? [...items, unlock] : items;
  if (!passkeys) return others;
  return passkeys.length || locked ? [passkey, ...others] : [...others, passkey];
}

interface Props {
  id: string;
  entries: Entry[];
  /** For the footer. */
  buttons?: ComponentChildren;
  children?: ComponentChildren;
}

export function Menu({ id, entries, buttons, children }: Props) {
  const [tooSoon, setTooSoon] = useState(false);
  const [position, setPosition] = useState(0);
  const list = useRef<HTMLUListElement>(null);
  const action = useAction();
  useLayoutEffect(() => {
    const takeFocus = () => list.current?.focus({ preventScroll: true });
    if (document.hasFocus()) takeFocus();
    const listeners = new AbortController();
    const cues = import.meta.env.MODE === 'firefox' ? ['focus', 'message'] : ['focus'];
    for (const name of cues) addEventListener(name, takeFocus, { signal: listeners.signal });
    return () => listeners.abort();
  }, [action.problem]);
  useLayoutEffect(() => {
    // Not scrollIntoView, which would scroll the page around us too.
    const row = list.current?.children[position];
    if (row instanceof HTMLElement && list.current)
      list.current.scrollTop = row.offsetTop - list.current.clientHeight / 2;
  }, [position]);

  useLayoutEffect(() => setPosition(0), [entries.length]);
  const pick = (choice: Choice | undefined, byPointer: boolean) =>
    action.run(async () => {
      setTooSoon(false);
      try {
        await assertSeen(byPointer);
        if (choice) await send('menuPick', { id, choice, byPointer });
      } catch (error) {
        if (!hasCode(error, 'clickTooSoon')) throw error;
        setTooSoon(true);
      }
    });
  const close = () => void send('closeOverlay', { id }).catch(ignore);
  const inList = ({ target }: KeyboardEvent) => target === list.current || target === document.body;
  const isLast = ({ target }: KeyboardEvent) => target === [...document.querySelectorAll('footer button')].at(-1);
  useKeys({
    ArrowDown: (event) => inList(event) && setPosition((position + 1) % entries.length),
    ArrowUp: (event) => inList(event) && setPosition((position + entries.length - 1) % entries.length),
    Enter: (event) => inList(event) && pick(entries[position]?.choice, false),
    Escape: close,
    'Shift+Tab': ({ target }) => target === list.current && close(),
    Tab: (event) => isLast(event) && close(),
  });

  if (action.problem) return <Failure problem={action.problem} retry={() => action.run(async () => undefined)} />;
  return (
    <>
      <ul
        ref={list}
        role="listbox"
        tabIndex={0}
        aria-label={t('items')}
        aria-activedescendant={entries[position] && `entry-${position}`}
        aria-busy={action.busy}
      >
        {entries.map(({ choice, icon, title, detail }, at) => (
          <li
            id={`entry-${at}`}
            class="row"
            role="option"
            aria-selected={at === position}
            onClick={() => pick(choice, true)}
          >
            {icon}
            <span class="lines">
              <bdi>{title}</bdi>
              {detail && <bdi class="muted">{detail}</bdi>}
            </span>
          </li>
        ))}
      </ul>
      {children}
      <footer>
        {tooSoon ? (
          <span role="alert" class="clip error">
            {t('clickedTooSoon')}
          </span>
        ) : (
          <>
            {buttons ?? (
              <span>
                Latchkey <kbd>↓</kbd> <kbd>↵</kbd>
              </span>
            )}
            <Button
              look="quiet"
              label={t('turnOffForThisSite')}
              onClick={(event) => pick('turnOff', isByPointer(event))}
            />
          </>
        )}
      </footer>
    </>
  );
}
