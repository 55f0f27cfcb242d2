import browser from 'webextension-polyfill';
import { fieldKey } from '../forms/taught';
import { trackTyping } from '../forms/typed-values';
import type { ContentNotice } from '../messages/notices';
import { sendQuietly } from '../messages/send';
import { sleep } from '../primitives/async';
import { asksForPasskey, formOf, loadLessons } from './detection';
import { awaitStep, collect, isFilling } from './filling';
import { closeMenu, offerMenu } from './menu';
import { outcome } from './outcome';
import { overlays, showInCorner } from './overlay';
import { bestForm, documentToken, focusedElement, focusedField, pointedForm, report, tokenForm } from './page';
import { awaitsAnswer, collectAnswer, takeCall } from './passkeys/calls';
import { watchForm } from './saving';
import { shadowOf } from './shadow-roots';

// After the first focus has been dealt with, which it would otherwise slow.
const lessonsLoaded = sleep(0)
  .then(loadLessons)
  .then((any) => any && onFocusIn());
trackTyping(window);

function onFocus(asked: boolean): void {
  // After an update of the extension this script lingers in open tabs, with nobody to talk to.
  if (!browser.runtime?.id) return closeMenu();
  // Moves of the focus inside one shadow root are not reported outside it.
  const root = focusedElement()?.getRootNode();
  if (root instanceof ShadowRoot) root.addEventListener('focusin', onFocusIn, true);
  const field = isFilling ? null : focusedField();
  const form = field?.form ?? tokenForm(focusedElement());
  if (form) watchForm(form);
  if (!field) return;
  field.input.addEventListener('click', onAsk);
  field.input.addEventListener('keydown', onAsk);
  void offerMenu(field.form, field.input, asked);
}

export function onFocusIn(): void {
  onFocus(false);
}

/** The user may have been through the form while this module loaded. @param focused what had the focus meanwhile. */
export function onLoaded(focused: EventTarget | null): void {
  const form = focused instanceof HTMLInputElement && (formOf(focused) ?? tokenForm(focused));
  if (form) watchForm(form);
  if (focused instanceof Element && focused === document.activeElement) onFocusIn();
}

function onAsk(event: Event): void {
  if (event.isTrusted && (!(event instanceof KeyboardEvent) || event.key === 'ArrowDown')) onFocus(true);
}

/** A page may focus its field before it asks for a passkey. */
function onPasskeyOffered(): void {
  if (!asksForPasskey(focusedElement())) return;
  closeMenu();
  onFocusIn();
}

function answerSurvey(survey: string, pointedAt: boolean): true {
  const form = (pointedAt && pointedForm()) || bestForm();
  const focusInChild = focusedElement() instanceof HTMLIFrameElement;
  const frame = { document: documentToken, form: form ? report(form) : null, childFrames: window.length, focusInChild };
  void sendQuietly('reportFrame', { survey, ...frame });
  return true;
}

export async function act(message: ContentNotice): Promise<unknown> {
  switch (message.notice) {
    case 'survey':
      await lessonsLoaded;
      return answerSurvey(message.id, message.pointedAt);
    case 'collect':
      return collect();
    case 'awaitStep':
      await lessonsLoaded;
      return awaitStep(message.roles);
    case 'outcome':
      await lessonsLoaded;
      return outcome(message);
    case 'nameField': {
      const input = focusedElement();
      return input instanceof HTMLInputElement ? fieldKey(input, shadowOf) : undefined;
    }
    case 'relearn':
      closeMenu();
      await loadLessons();
      return onFocus(true);
    case 'resizeOverlay':
      return overlays.get(message.id)?.resize(message.height);
    case 'reopenMenu':
      return onFocus(true);
    case 'showOverlay':
      showInCorner(message.id, message.view, message.lingers);
      return true;
    case 'checkOverlay':
      return overlays.get(message.id)?.state(message.byPointer);
    case 'passkeyCall':
      return takeCall(message.call, onPasskeyOffered);
    case 'awaitsPasskey':
      return awaitsAnswer(message.id);
    case 'passkeyAnswered':
      return collectAnswer(message.id);
    case 'closeOverlay':
      closeMenu(message.id);
      return overlays.get(message.id)?.close();
  }
}
