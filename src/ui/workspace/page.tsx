import type { ComponentChildren } from 'preact';
import { useFocus } from '../shared/hooks';

interface Props {
  title: string;
  /** What it is for, in a sentence or two. */
  intro?: string;
  children: ComponentChildren;
}

/** A section of the workspace other than the items. It takes the focus, so that Tab goes on from its top. */
export function Page({ title, intro, children }: Props) {
  return (
    <div class="page" ref={useFocus<HTMLDivElement>()} tabIndex={-1}>
      <div class="stack">
        <div>
          <h1>{title}</h1>
          {intro && <p class="muted">{intro}</p>}
        </div>
        {children}
      </div>
    </div>
  );
}

export function Card({ title, intro, action, children }: Props & { action?: ComponentChildren }) {
  return (
    <section class="card stack" aria-label={title}>
      <div class="line">
        <div class="grow">
          <h2>{title}</h2>
          {intro && <p class="muted">{intro}</p>}
        </div>
        {action}
      </div>
      {children}
    </section>
  );
}

export function Progress({ label, done, total }: { label: string; done: number; total: number }) {
  return (
    <label class="line grow">
      <span class="grow">{label}</span>
      <progress max={total || 1} value={done} />
    </label>
  );
}
