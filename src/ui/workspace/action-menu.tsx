import { Check, type LucideIcon } from 'lucide-preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { createStore } from 'zustand/vanilla';
import { Button } from '../shared/controls';
import { chordOf, keyLabel } from '../shared/hooks';
import { useStore } from '../shared/store';
import './action-menu.css';

export interface Command {
  label: string;
  icon?: LucideIcon;
  keys?: string;
  danger?: boolean;
  /** For one of several choices, or with `toggles` for a switch, which leaves the menu open. */
  checked?: boolean;
  toggles?: boolean;
  run(): void;
}

/** A line is drawn between groups. What is not on offer is false. */
export type CommandGroups = (Command | false | undefined)[][];

interface Menu {
  label: string;
  commands(): CommandGroups;
  x: number;
  y: number;
  opener: Element | null;
}

const menus = createStore(() => ({ open: null as Menu | null }));

export const isMenuKey = (event: KeyboardEvent): boolean => ['ContextMenu', 'Shift+F10'].includes(chordOf(event));

/** Opens at the pointer, or under an element. */
export function openMenu(at: MouseEvent | Element, label: string, commands: Menu['commands']): void {
  const box = at instanceof Element ? at.getBoundingClientRect() : { left: at.clientX, bottom: at.clientY };
  menus.setState({ open: { label, commands, x: box.left, y: box.bottom + 2, opener: document.activeElement } });
}

function closeMenu(): void {
  const opener = menus.getState().open?.opener;
  menus.setState({ open: null });
  if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
}

function Entry({ command: { label, icon, keys, danger, checked, toggles, run } }: { command: Command }) {
  const Icon = checked ? Check : icon;
  const choose = () => {
    if (!toggles) closeMenu();
    run();
    menus.setState({});
  };
  return (
    <button
      type="button"
      role={checked === undefined ? 'menuitem' : toggles ? 'menuitemcheckbox' : 'menuitemradio'}
      class={danger ? 'error' : undefined}
      tabIndex={-1}
      aria-checked={checked}
      onPointerMove={({ currentTarget }) => currentTarget.focus()}
      onClick={choose}
    >
      <span class="menu-icon">{Icon && <Icon size={16} aria-hidden />}</span>
      <span class="grow clip">{label}</span>
      {keys && (
        <span class="menu-keys" aria-hidden>
          {keyLabel(keys)}
        </span>
      )}
    </button>
  );
}

/** The one menu that is open, if any. */
export function OpenMenu() {
  const { open } = useStore(menus);
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => ref.current?.querySelector('button')?.focus({ preventScroll: true }), [open]);
  if (!open) return null;

  const onKeyDown = (event: KeyboardEvent) => {
    event.stopPropagation();
    const entries = [...(ref.current?.querySelectorAll('button') ?? [])];
    const at = entries.findIndex((entry) => entry === document.activeElement);
    const after = [...entries.slice(at + 1), ...entries.slice(0, at + 1)];
    const byKey = { ArrowDown: after[0], ArrowUp: after.at(-2), Home: entries[0], End: entries.at(-1) }[event.key];
    const next = byKey ?? after.find(({ textContent }) => textContent.charAt(0).toUpperCase() === chordOf(event));
    if (next) next.focus();
    else if (event.key === 'Escape' || event.key === 'Tab') closeMenu();
    else return;
    event.preventDefault();
  };
  const onFocusOut = ({ relatedTarget }: FocusEvent) => {
    if (!(relatedTarget instanceof Node && ref.current?.contains(relatedTarget))) menus.setState({ open: null });
  };
  const groups = open.commands().map((group) => group.flatMap((command) => command || []));
  return (
    <div
      ref={ref}
      class="action-menu"
      role="menu"
      tabIndex={0}
      aria-label={open.label}
      style={{ '--x': `${open.x}px`, '--y': `${open.y}px` }}
      onKeyDown={onKeyDown}
      onFocusOut={onFocusOut}
      onContextMenu={(event) => event.preventDefault()}
    >
      {groups.map(
        (group) =>
          group.length > 0 && (
            <div role="group">
              {group.map((command) => (
                <Entry command={command} />
              ))}
            </div>
          ),
      )}
    </div>
  );
}

interface MenuButtonProps {
  label: string;
  icon: LucideIcon;
  look?: 'icon' | 'chosen';
  /** The menu's name, where the label is only its present choice. */
  title?: string;
  commands(): CommandGroups;
}

export function MenuButton({ label, icon: Icon, look, title = label, commands }: MenuButtonProps) {
  const ref = useRef<HTMLButtonElement>(null);
  const { open } = useStore(menus);
  const expanded = open !== null && open.opener === ref.current;
  const toggle = ({ currentTarget }: { currentTarget: HTMLElement }) => {
    if (expanded) return closeMenu();
    currentTarget.focus();
    openMenu(currentTarget, title, commands);
  };
  return (
    <button
      ref={ref}
      type="button"
      class={`button ${look ?? ''}`}
      title={title}
      aria-label={look === 'icon' ? label : undefined}
      aria-haspopup="menu"
      aria-expanded={expanded}
      // Taking the focus would close the menu, and the click would then open it again.
      onMouseDown={(event) => expanded && event.preventDefault()}
      onClick={toggle}
    >
      <Icon size={16} aria-hidden />
      {look !== 'icon' && <span>{label}</span>}
    </button>
  );
}

export const CommandButton = ({ command, look }: { command: Command | false | undefined; look?: 'icon' | 'quiet' }) =>
  command ? (
    <Button look={look} icon={command.icon} label={command.label} keys={command.keys} onClick={command.run} />
  ) : null;
