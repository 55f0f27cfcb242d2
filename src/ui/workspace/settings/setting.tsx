import type { ComponentChildren } from 'preact';

export const Setting = ({ title, text, children }: { title: string; text: string; children: ComponentChildren }) => (
  <li class="row setting">
    <div>
      <bdi>{title}</bdi>
      <p class="muted">{text}</p>
    </div>
    {children}
  </li>
);
