import type { LucideIcon } from 'lucide-preact';
import type { ComponentChildren } from 'preact';

export const Step = ({ title, text }: { title: string; text: string }) => (
  <div>
    <h2>{title}</h2>
    <p class="muted">{text}</p>
  </div>
);

/** One of several things that the user may do, in a list of class `leads`. */
export function Lead({
  icon: Icon,
  title,
  text,
  children,
}: {
  icon: LucideIcon;
  title: string;
  text: string;
  children?: ComponentChildren;
}) {
  return (
    <li>
      <Icon size={32} aria-hidden />
      <div class="stack">
        <div>
          <b>{title}</b>
          <p class="muted">{text}</p>
        </div>
        {children}
      </div>
    </li>
  );
}
