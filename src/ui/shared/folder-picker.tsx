import { ChevronDown, Folder, Layers } from 'lucide-preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { t } from '../../i18n/sentences';
import { fold } from '../../text/fold';
import './folder-picker.css';
import { useFocus } from './hooks';

interface Props {
  label: string;
  /** The folders that may be chosen. The top level always may. */
  folders: { id: string; path: string[] }[];
  value: string | null;
  /** Shows the list from the start, for a dialog that asks nothing else. */
  open?: boolean;
  onChange(id: string | null): void;
}

/** A box that shows the chosen folder, and on a click or a key lists the others, narrowed by what is typed. */
export function FolderPicker({ label, folders, value, open = false, onChange }: Props) {
  const id = useId();
  const input = useFocus<HTMLInputElement>(open);
  const list = useRef<HTMLUListElement>(null);
  // Null while the list is closed.
  const [typed, setTyped] = useState(open ? '' : null);
  const [movedTo, setMovedTo] = useState<number | null>(null);
  const all = [{ id: null, path: [t('topLevel')] }, ...folders];
  const chosen = all.find((folder) => folder.id === value)?.path.join(' / ') ?? '';
  const words = fold(typed ?? '').split(/\s+/);
  const found = all.filter(({ path }) => words.every((word) => fold(path.join(' ')).includes(word)));
  const position =
    movedTo ??
    (typed
      ? 0
      : Math.max(
          0,
          found.findIndex((folder) => folder.id === value),
        ));
  useLayoutEffect(() => list.current?.children[position]?.scrollIntoView({ block: 'nearest' }), [position, typed]);

  const search = (text: string | null) => {
    setTyped(text);
    setMovedTo(null);
  };
  const pick = (folderId: string | null) => {
    search(null);
    onChange(folderId);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const current = found[position];
    if (step && typed === null) search('');
    else if (step) setMovedTo(Math.max(0, Math.min(found.length - 1, position + step)));
    else if (typed !== null && event.key === 'Enter') void (current && pick(current.id));
    else if (typed !== null && event.key === 'Escape' && !open) search(null);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  return (
    <div class="field folder-picker">
      <label for={id}>{label}</label>
      <div class="box">
        <input
          id={id}
          ref={input}
          role="combobox"
          dir="auto"
          autocomplete="off"
          spellcheck={false}
          aria-autocomplete="list"
          aria-expanded={typed !== null}
          aria-controls={`${id}-list`}
          aria-activedescendant={typed !== null && found[position] ? `${id}-${position}` : undefined}
          placeholder={t('searchFolders')}
          title={chosen}
          value={typed ?? chosen}
          onFocus={({ currentTarget }) => currentTarget.select()}
          onClick={() => typed === null && search('')}
          onInput={({ currentTarget }) => search(currentTarget.value)}
          onBlur={() => open || search(null)}
          onKeyDown={onKeyDown}
        />
        <ChevronDown size={16} aria-hidden />
      </div>
      {/* A press in the list must not take the focus, or the list would close before the click. */}
      <ul
        id={`${id}-list`}
        ref={list}
        role="listbox"
        aria-label={label}
        hidden={typed === null || !found.length}
        onMouseDown={(event) => event.preventDefault()}
      >
        {typed !== null &&
          found.map(({ id: folderId, path }, at) => (
            <li
              key={folderId}
              id={`${id}-${at}`}
              role="option"
              aria-selected={at === position}
              aria-label={path.join(' / ')}
              title={path.join(' / ')}
              style={{ '--depth': typed ? 0 : path.length - 1 }}
              onClick={() => pick(folderId)}
            >
              {folderId ? <Folder size={14} aria-hidden /> : <Layers size={14} aria-hidden />}
              <bdi>{path.at(-1)}</bdi>
              <bdi class="muted clip">{path.slice(0, -1).join(' / ')}</bdi>
            </li>
          ))}
      </ul>
      {typed !== null && !found.length && (
        <p class="muted" role="status">
          {t('noFolderMatches')}
        </p>
      )}
    </div>
  );
}
