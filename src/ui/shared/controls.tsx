import type { LucideIcon } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { sentence, t } from '../../i18n/sentences';
import type { Problem } from '../../problems/errors';
import { initialsOf } from '../../text/initials';
import { type Action, keyLabel, useFocus } from './hooks';

interface ButtonProps {
  label: string;
  icon?: LucideIcon;
  /** `icon` shows the icon alone, with the label as its name and tooltip. */
  look?: 'primary' | 'danger' | 'quiet' | 'icon';
  keys?: string;
  pressed?: boolean;
  disabled?: boolean;
  /** Out of the tab order, for a button whose key does the same. */
  skip?: boolean;
  /** Takes the focus as it appears. */
  focus?: boolean;
  /** Without it the button submits its form. */
  onClick?(event: MouseEvent): void;
}

export function Button({ label, icon: Icon, look, keys, pressed, disabled, skip, focus, onClick }: ButtonProps) {
  const ref = useFocus<HTMLButtonElement>(Boolean(focus));
  const icon = useMemo(() => Icon && <Icon size={16} aria-hidden />, [Icon]);
  const hint = keys ? `${label} (${keyLabel(keys)})` : look === 'icon' ? label : undefined;
  return (
    <button
      ref={ref}
      type={onClick ? 'button' : 'submit'}
      class={`button ${look ?? ''}`}
      title={hint}
      aria-label={look === 'icon' ? label : undefined}
      aria-pressed={pressed}
      aria-keyshortcuts={keys?.replace('Mod', 'Control')}
      tabIndex={skip ? -1 : undefined}
      disabled={disabled}
      onClick={onClick}
    >
      {icon}
      {look !== 'icon' && <span>{label}</span>}
    </button>
  );
}

interface FieldProps {
  label: string;
  value: string;
  onInput(value: string): void;
  type?: 'text' | 'password' | 'date' | 'number' | 'search';
  lines?: number;
  mono?: boolean;
  focus?: boolean;
  required?: boolean;
  hideLabel?: boolean;
  hint?: string;
  error?: string;
  /** Buttons beside the input. */
  children?: ComponentChildren;
}

/** Every text input is one of these, so none is spell-checked: some browsers send what they check to a server. */
export function Field({
  label,
  value,
  onInput,
  type = 'text',
  lines,
  mono,
  focus,
  required,
  hideLabel,
  hint,
  error,
  children,
}: FieldProps) {
  const id = useId();
  const ref = useFocus<HTMLInputElement & HTMLTextAreaElement>(Boolean(focus));
  const shared = {
    id,
    ref,
    value,
    required,
    class: mono ? 'mono' : undefined,
    dir: mono ? ('ltr' as const) : ('auto' as const),
    placeholder: hideLabel ? label : undefined,
    spellcheck: false,
    autocomplete: 'off',
    'aria-invalid': Boolean(error),
    'aria-describedby': error || hint ? `${id}-note` : undefined,
    onInput: (event: { currentTarget: { value: string } }) => onInput(event.currentTarget.value),
  };
  return (
    <div class="field">
      <label for={id} class={hideLabel ? 'unseen' : undefined}>
        {label}
      </label>
      <div class="line">
        {lines ? <textarea {...shared} rows={lines} /> : <input {...shared} type={type as 'text'} />}
        {children}
      </div>
      {(error || hint) && (
        <p id={`${id}-note`} class={error ? 'error' : 'muted'} role={error ? 'alert' : undefined}>
          {error || hint}
        </p>
      )}
    </div>
  );
}

export function Check(props: {
  label: string;
  checked: boolean;
  disabled?: boolean;
  onChange(checked: boolean): void;
}) {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={props.checked}
        disabled={props.disabled}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      <span>{props.label}</span>
    </label>
  );
}

interface ChoiceProps<Value> {
  label: string;
  value: Value;
  options: [NoInfer<Value>, string][];
  hideLabel?: boolean;
  onChange(value: Value): void;
}

export function Choice<Value>({ label, value, options, hideLabel, onChange }: ChoiceProps<Value>) {
  const id = useId();
  const choose = (position: number) => options.slice(position, position + 1).forEach(([chosen]) => onChange(chosen));
  return (
    <div class="field choice">
      <label for={id} class={hideLabel ? 'unseen' : undefined}>
        {label}
      </label>
      <select
        id={id}
        value={options.findIndex(([option]) => option === value)}
        onChange={(event) => choose(event.currentTarget.selectedIndex)}
      >
        {options.map(([, text], position) => (
          <option value={position}>{text}</option>
        ))}
      </select>
    </div>
  );
}

export function Failure({ problem, retry }: { problem: Problem | null; retry?(): void }) {
  return (
    problem && (
      <div class="note bad" role="alert">
        <span>{sentence(problem)}</span>
        {retry && <Button label={t('tryAgain')} onClick={retry} />}
      </div>
    )
  );
}

interface FormProps {
  action: Action;
  submit: string;
  danger?: boolean;
  disabled?: boolean;
  /** Nothing can be typed or cancelled while it works, for a form that closes afterwards. */
  freezes?: boolean;
  onSubmit(): Promise<unknown>;
  onCancel?(): void;
  children?: ComponentChildren;
}

export function Form({ action, submit, danger, disabled, freezes, onSubmit, onCancel, children }: FormProps) {
  const frozen = Boolean(freezes) && action.busy;
  const lastFocused = useRef<HTMLElement>(null);
  // Freezing takes the focus away.
  useLayoutEffect(
    () => void (!frozen && document.activeElement === document.body && lastFocused.current?.focus()),
    [frozen],
  );
  const onSubmitEvent = (event: Event) => {
    event.preventDefault();
    event.stopPropagation();
    if (!disabled) action.run(onSubmit);
  };
  return (
    <form
      class="stack"
      inert={frozen}
      onFocusIn={({ target }) => (lastFocused.current = target as HTMLElement)}
      aria-busy={action.busy}
      onSubmit={onSubmitEvent}
    >
      {children}
      <Failure problem={action.problem} />
      <div class="actions">
        {onCancel && <Button label={t('cancel')} onClick={onCancel} />}
        <Button label={submit} look={danger ? 'danger' : 'primary'} disabled={disabled} />
      </div>
    </form>
  );
}

export function Monogram({ name }: { name: string }) {
  const hue = [...name].reduce((sum, letter) => (sum * 31 + (letter.codePointAt(0) ?? 0)) % 360, 7);
  return <span class="monogram" style={{ '--hue': hue }} data-initials={initialsOf(name)} aria-hidden />;
}

/** In the place of something that has not loaded: the wait, or why it failed. */
export function Awaited({ problem, retry }: { problem: Problem | null; retry(): void }) {
  if (problem) return <Failure problem={problem} retry={retry} />;
  return (
    <p class="empty" role="status">
      {t('loading')}
    </p>
  );
}
