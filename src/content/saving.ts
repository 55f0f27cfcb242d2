import { complaintsAbout } from '../forms/complaints';
import { inputsOf, pagePath } from '../forms/describe';
import type { CredentialForm } from '../forms/detect/types';
import { asksPageToGenerate, couldSubmit, maySubmit, submissionOf } from '../forms/submission';
import { forgetEntered, noteSeen, trackTyping, wasEntered } from '../forms/typed-values';
import { sendQuietly } from '../messages/send';
import type { Payload } from '../messages/table';
import { whenLeaving } from './leaving';
import { isGone, noteLeaving, noteSent } from './outcome';
import { focusedElement, refreshed } from './page';
import { shadowOf } from './shadow-roots';

/** For how long after a click, or after a key, the form's going away still counts as its effect. */
const AFTER_CLICK_MS = 30_000;
const AFTER_KEY_MS = 3000;
const EFFECT_CHECK_MS = 200;

let watched: CredentialForm | undefined;
/** The form as the user last left it, by an act that could have sent it, until it is reported. */
let unreported: { form: CredentialForm; until: number; send(): void } | undefined;
let effectCheck: ReturnType<typeof setTimeout> | undefined;

function report(form: CredentialForm, submission: Payload<'formSubmitted'>, complaints: string[]): void {
  unreported = undefined;
  noteSent(form, submission.asks ?? '', complaints);
  void sendQuietly('formSubmitted', submission);
}

/** Takes the values now, while the fields are there. The returned function sends them. */
function capture(known: CredentialForm): (() => void) | undefined {
  const form = refreshed(known);
  // A script alone must not be able to try passwords against the vault, and watch for the offer.
  if (!form || !navigator.userActivation.isActive) return undefined;
  const submission = submissionOf(form, shadowOf);
  const complaints = complaintsAbout(form);
  return () => report(form, submission, complaints);
}

function checkEffect(): void {
  effectCheck = undefined;
  if (!unreported || performance.now() > unreported.until) return;
  if (isGone(unreported.form)) unreported.send();
  else effectCheck = setTimeout(checkEffect, EFFECT_CHECK_MS);
}

/** Any element can be a page's button, and some forms send themselves at the last key. Their effects tell. */
function awaitEffect(form: CredentialForm, withinMs: number, send: (() => void) | undefined): void {
  unreported = send && { form, until: performance.now() + withinMs, send };
  effectCheck ??= setTimeout(checkEffect, EFFECT_CHECK_MS);
}

function onLeaving(): void {
  if (unreported && performance.now() < unreported.until) unreported.send();
  noteLeaving();
}

const hasFocus = ({ fields }: CredentialForm): boolean => fields.some(({ input }) => input === focusedElement());

function onSubmit({ target, isTrusted }: Event): void {
  if (isTrusted && watched?.fields.some(({ input }) => input.form === target)) capture(watched)?.();
}

function onPress({ isTrusted }: Event): void {
  if (isTrusted) for (const { input } of watched?.fields ?? []) noteSeen(input);
}

function onKey(event: KeyboardEvent): void {
  if (!event.isTrusted || event.isComposing) return;
  if (event.key === 'Escape' || event.key === 'F5' || event.altKey) unreported = undefined;
  if (event.key !== 'Enter') return;
  onPress(event);
  if (watched && hasFocus(watched)) capture(watched)?.();
}

function onTyped({ isTrusted }: Event): void {
  const form = watched;
  if (!isTrusted || !form || !hasFocus(form) || !navigator.userActivation.isActive) return;
  // Reading the page at each key would slow typing, so the values are taken when the effect shows.
  const path = pagePath();
  awaitEffect(form, AFTER_KEY_MS, () => report(form, { ...submissionOf(form, shadowOf), path }, []));
}

function onClick(event: Event): void {
  const [clicked] = event.composedPath();
  const form = watched;
  if (!form || !event.isTrusted || !(clicked instanceof Element)) return;
  if (!maySubmit(form, clicked)) {
    if (asksPageToGenerate(clicked)) inputsOf(form, 'new-password').forEach(forgetEntered);
    const isCandidate = couldSubmit(form, clicked) && form.fields.some(({ input }) => wasEntered(input));
    return awaitEffect(form, AFTER_CLICK_MS, isCandidate ? capture(form) : undefined);
  }
  const types = () => form.fields.map(({ input }) => input.type).join();
  const before = types();
  // A button that only reveals the password shows afterwards. One that navigates leaves no time to wait.
  awaitEffect(form, AFTER_CLICK_MS, capture(form));
  setTimeout(() => (types() === before ? unreported?.send() : (unreported = undefined)));
}

/** Listens for this form being sent. Called only once the user has been in it. */
export function watchForm(form: CredentialForm): void {
  watched = form;
  addEventListener('keydown', onKey, true);
  addEventListener('pointerdown', onPress, true);
  whenLeaving(onLeaving);
  // `submit` does not leave a shadow root, and an event inside a closed one hides its target.
  for (const root of [window, form.root.getRootNode()]) {
    trackTyping(root);
    root.addEventListener('input', onTyped, true);
    root.addEventListener('submit', onSubmit, true);
    root.addEventListener('click', onClick, true);
  }
}
