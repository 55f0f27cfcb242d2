import { Plus } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { t } from '../../../i18n/sentences';
import { fold } from '../../../text/fold';
import type { Directory } from '../../../vault/access/people';
import { Button, Field } from '../../shared/controls';
import { Holder } from './access-list';

const MAX_SUGGESTIONS = 5;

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
  onPick,
}: {
  label: string;
  directory: Directory;
  candidates: Candidate[];
  onPick(id: string): void;
}) {
  const [typed, setTyped] = useState('');
  const found = typed.trim() ? matching(candidates, typed).slice(0, MAX_SUGGESTIONS) : [];
  const pick = (id: string) => {
    setTyped('');
    onPick(id);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key !== 'Enter' || !typed || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    if (found[0]) pick(found[0].id);
  };
  return (
    <div onKeyDown={onKeyDown}>
      <Field
        label={label}
        focus
        value={typed}
        hint={typed.trim() && !found.length ? t('nobodyElseMatches') : undefined}
        onInput={setTyped}
      />
      <ul class="suggestions">
        {found.map(({ id, name }) => (
          <Holder key={id} directory={directory} id={id}>
            <Button look="icon" icon={Plus} label={t('addNamed', name)} onClick={() => pick(id)} />
          </Holder>
        ))}
      </ul>
    </div>
  );
}
