import { Lock, WandSparkles } from 'lucide-preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { t } from '../../i18n/sentences';
import { send } from '../../messages/send';
import type { Payload } from '../../messages/table';
import type { MenuView } from '../../messages/views';
import { ignore } from '../../primitives/async';
import { hasCode } from '../../problems/errors';
import { Button, Failure, Monogram } from '../shared/controls';
import { useAction, useKeys } from '../shared/hooks';
import { assertSeen, isByPointer } from './sight';

type Choice = Payload<'menuPick'>['choice'];

function entriesOf({ rows, role, locked, canGenerate }: MenuView) {
  const items = rows.map(({ account, id, name, username, accountLabel }) => ({
    choice: { account, id } as Choice,
    icon: <Monogram name={name} />,
    title: name,
    detail: [role === 'totp' && t('oneTimeCode'), username, accountLabel].filter(Boolean).join(' · '),
  }));
  const generate = {
    choice: 'generate' as Choice,
    icon: <WandSparkles size={16} aria-hidden />,
    title: t('useGeneratedPassword'),
    detail: '',
  };
  const unlock = {
    choice: 'unlock' as Choice,
    icon: <Lock size={16} aria-hidden />,
    title: t('unlockLatchkey'),
    detail: '',
  };
  return [...(canGenerate ? [generate] : []), ...items, ...(locked ? [unlock] : [])];
}

export function Menu({ id, view }: { id: string; view: MenuView }) {
  const entries = entriesOf(view);
  const [position, setPosition] = useState(0);
  const list = useRef<HTMLUListElement>(null);
  const action = useAction();
  useLayoutEffect(() => {
    const takeFocus = () => list.current?.focus();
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

  const pick = (choice: Choice | undefined, byPointer: boolean) =>
    action.run(async () => {
      try {
        await assertSeen(byPointer);
        if (choice) await send('menuPick', { id, choice, byPointer });
      } catch (error) {
        if (!hasCode(error, 'clickTooSoon')) throw error;
      }
    });
  const close = () => void send('closeOverlay', { id }).catch(ignore);
  useKeys({
    ArrowDown: () => setPosition((position + 1) % entries.length),
    ArrowUp: () => setPosition((position + entries.length - 1) % entries.length),
    Enter: ({ target }) => !(target instanceof HTMLButtonElement) && pick(entries[position]?.choice, false),
    Escape: close,
    'Shift+Tab': ({ target }) => target === list.current && close(),
    Tab: ({ target }) => target !== list.current && close(),
  });

  if (action.problem) return <Failure problem={action.problem} retry={() => action.run(async () => undefined)} />;
  return (
    <>
      <ul
        ref={list}
        role="listbox"
        tabIndex={0}
        aria-label={t('items')}
        aria-activedescendant={`entry-${position}`}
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
      <footer>
        <span>
          Latchkey <kbd>↓</kbd> <kbd>↵</kbd>
        </span>
        <Button look="quiet" label={t('turnOffForThisSite')} onClick={(event) => pick('turnOff', isByPointer(event))} />
      </footer>
    </>
  );
}
