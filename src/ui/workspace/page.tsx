import type { ComponentChildren } from 'preact';
import { useFocus } from '../shared/hooks';

/** A section of the workspace other than the items. It takes the focus, so that Tab goes on from its top. */
export function Page({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <div class="page" ref={useFocus<HTMLDivElement>()} tabIndex={-1}>
      <div class="stack">
        <h1>{title}</h1>
        {children}
      </div>
    </div>
  );
}

export function Card({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <section class="card stack" aria-label={title}>
      <h2>{title}</h2>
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
