import { ignore } from '../async';
import { type CredentialForm, formAround } from '../forms/detect/index';
import { maySubmit, typedIn } from '../forms/submission';
import { send } from '../messages/send';
import { Overlay } from './overlay';
import { focusedElement, shadowOf } from './page';

const OFFER_SIZE = { width: 340, height: 196, margin: 12 };
const SAME_SUBMISSION_MS = 1500;

let watched: CredentialForm | undefined;
let last = { text: '', at: 0 };
let offer: Overlay | undefined;

function capture(form: CredentialForm): (() => void) | undefined {
  const input = form.fields.find((field) => field.input.isConnected)?.input;
  const typed = input && typedIn(formAround(input, shadowOf) ?? form);
  // A script alone must not be able to try passwords against the vault, and watch for the offer.
  if (!typed || !navigator.userActivation.isActive) return undefined;
  return () => {
    const text = JSON.stringify(typed);
    if (text === last.text && Date.now() - last.at < SAME_SUBMISSION_MS) return;
    last = { text, at: Date.now() };
    send('formSubmitted', typed).catch(ignore);
  };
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
  // The values are taken now, before the page clears them. A button that only reveals the password shows afterwards.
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

export const offerOverlay = (): Overlay | undefined => offer;

export function closeOffer(): void {
  offer?.remove();
  offer = undefined;
}

export function showOffer(id: string): void {
  if (offer?.id === id && offer.frame.isConnected) return;
  closeOffer();
  const { width, height, margin } = OFFER_SIZE;
  offer = new Overlay(id, 'offer', document.querySelector(':modal'));
  offer.place(Math.max(0, innerWidth - width - 2 * margin), margin, width, height);
}
