import type { CredentialForm } from '../forms/detect/index';
import { maySubmit, valuesIn } from '../forms/submission';
import { sendQuietly } from '../messages/send';
import { focusedElement, refreshed } from './page';

let watched: CredentialForm | undefined;

/** Takes the values now, before the page can clear them. The returned function sends them. */
function capture(known: CredentialForm): (() => void) | undefined {
  const form = refreshed(known);
  // A script alone must not be able to try passwords against the vault, and watch for the offer.
  if (!form || !navigator.userActivation.isActive) return undefined;
  const values = valuesIn(form);
  return () => void sendQuietly('formSubmitted', { kind: form.kind, values });
}

function onSubmit({ target, isTrusted }: Event): void {
  if (isTrusted && watched?.fields.some(({ input }) => input.form === target)) capture(watched)?.();
}

function onKey({ key, isTrusted, isComposing }: KeyboardEvent): void {
  if (key === 'Enter' && isTrusted && !isComposing && watched?.fields.some(({ input }) => input === focusedElement()))
    capture(watched)?.();
}

function onClick(event: Event): void {
  const [clicked] = event.composedPath();
  const form = watched;
  if (!form || !event.isTrusted || !(clicked instanceof Element) || !maySubmit(form, clicked)) return;
  const submit = capture(form);
  const types = () => form.fields.map(({ input }) => input.type).join();
  const before = types();
  // A button that only reveals the password shows afterwards.
  setTimeout(() => types() === before && submit?.());
}

/** Listens for this form being sent. Called only once the user has been in it. */
export function watchForm(form: CredentialForm): void {
  watched = form;
  addEventListener('keydown', onKey, true);
  // `submit` does not leave a shadow root, and a click inside a closed one hides its target.
  for (const root of [window, form.root.getRootNode()]) {
    root.addEventListener('submit', onSubmit, true);
    root.addEventListener('click', onClick, true);
  }
}
