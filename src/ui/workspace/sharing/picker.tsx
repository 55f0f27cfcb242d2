import { Plus } from 'lucide-preact';
import { useRef, useState } from 'preact/hooks';
import { t } from '../../../i18n/sentences';
import { fold } from '../../../text/fold';
import type { Directory } from '../../../vault/access/people';
import { Field } from '../../shared/controls';
import { HolderName } from './access-list';
import './sharing.css';

const MAX_SUGGESTIONS = 6;

export interface Candidate {
  id: string;
  name: string;
  username?: string;
}

export function matching<T extends Candidate>(candidates: T[], typed: string): T[] {
  const words = fold(typed).split(/\s+/);
  return candidates.filter(({ name, username = '' }) =>
    words.every((word) => fold(`${name} ${username}`).includes(word)),
  );
}

/** Finds a person or a group as the user types. Enter takes the first. */
export function Picker({
  label,
  directory,
  candidates,
  suggested = [],
  onPick,
}: {
  label: string;
  directory: Directory;
  candidates: Candidate[];
  /** Offered before anything is typed. */
  suggested?: Candidate[];
  onPick(id: string): void;
}) {
  const [typed, setTyped] = useState('');
  const found = typed.trim() ? matching(candidates, typed).slice(0, MAX_SUGGESTIONS) : suggested;
  const box = useRef<HTMLDivElement>(null);
  const pick = (id: string) => {
    setTyped('');
    // The button that was pressed is about to go.
    box.current?.querySelector('input')?.focus();
    onPick(id);
  };
  // The next person moves under the pointer, and must not be added by the second half of a double click.
  const onClick =
    (id: string) =>
    ({ detail }: MouseEvent) =>
      detail < 2 && pick(id);
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key !== 'Enter' || !(event.target instanceof HTMLInputElement)) return;
    // Never the form's Enter: pressed twice, it would agree to a list of people that has only just appeared.
    event.preventDefault();
    if (typed.trim() && found[0]) pick(found[0].id);
  };
  return (
    <div ref={box} onKeyDown={onKeyDown}>
      <Field
        label={label}
        focus
        value={typed}
        hint={typed.trim() && !found.length ? t('nobodyElseMatches') : undefined}
        onInput={setTyped}
      />
      <ul class="candidates">
        {found.map(({ id, name }) => (
          <li key={id}>
            <button type="button" class="row" aria-label={t('addNamed', name)} onClick={onClick(id)}>
              <HolderName directory={directory} id={id} />
              <Plus size={16} aria-hidden />
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}
