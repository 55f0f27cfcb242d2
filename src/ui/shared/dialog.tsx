import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { t } from '../../i18n/sentences';
import { Button } from './controls';

export function Dialog({
  title,
  wide,
  onClose,
  children,
}: {
  title: string;
  wide?: boolean;
  onClose(): void;
  children: ComponentChildren;
}) {
  const ref = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const opener = document.activeElement;
    ref.current?.showModal();
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.select();
    return () => queueMicrotask(() => opener instanceof HTMLElement && opener.focus());
  }, []);
  // Escape is taken here, or it would close the whole popup.
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    event.stopPropagation();
    onClose();
  };
  return (
    <dialog ref={ref} class={wide ? 'wide' : undefined} aria-labelledby={id} onKeyDown={onKeyDown} onClose={onClose}>
      <h2 id={id} dir="auto">
        {title}
      </h2>
      {children}
    </dialog>
  );
}

/** The way out for a pointer, in a dialog that has no form. */
export const CancelRow = ({ onCancel }: { onCancel(): void }) => (
  <div class="actions">
    <Button label={t('cancel')} onClick={onCancel} />
  </div>
);
