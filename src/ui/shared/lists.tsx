import { X } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { sentence, t } from '../../i18n/sentences';
import type { Problem } from '../../problems/errors';
import { Button } from './controls';

const MAX_LISTED = 500;

export function ProblemList({ title, rows }: { title: string; rows: { name: string; problem: Problem }[] }) {
  if (!rows.length) return null;
  return (
    <details open>
      <summary>{title}</summary>
      <ul class="problems" tabIndex={0} aria-label={title}>
        {rows.slice(0, MAX_LISTED).map(({ name, problem }) => (
          <li>
            <bdi>{name}</bdi>
            <span class="muted">{sentence(problem)}</span>
          </li>
        ))}
        {rows.length > MAX_LISTED && <li>{t('andMore', rows.length - MAX_LISTED)}</li>}
      </ul>
    </details>
  );
}

export function Removable({ text, name, onRemove }: { text: string; name: string; onRemove(): void }) {
  return (
    <li class="line">
      <span class="grow prose">{text}</span>
      <Button look="icon" icon={X} label={t('removeNamed', name)} onClick={onRemove} />
    </li>
  );
}

/** Its content is not drawn, and so asks the server nothing, until it is opened. */
export function Fold({ title, children }: { title: string; children: ComponentChildren }) {
  const [open, setOpen] = useState(false);
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{title}</summary>
      {open && <div class="stack">{children}</div>}
    </details>
  );
}
