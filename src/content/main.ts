import { type ContentNotice, isFromWorker } from '../messages/notices';
import { sendQuietly } from '../messages/send';
import { collect, isFilling } from './filling';
import { closeMenu, offerMenu } from './menu';
import { overlays, showInCorner } from './overlay';
import { bestForm, documentToken, focusedElement, focusedField, pointedForm, report } from './page';
import { watchForm } from './saving';

// Two listeners, and nothing else until a field has the focus or the worker speaks.

function onFocus(asked: boolean): void {
  // After an update of the extension this script lingers in open tabs, with nobody to talk to.
  if (!chrome.runtime?.id) return closeMenu();
  // Moves of the focus inside one shadow root are not reported outside it.
  const root = focusedElement()?.getRootNode();
  if (root instanceof ShadowRoot) root.addEventListener('focusin', onFocusIn, true);
  const field = isFilling ? null : focusedField();
  if (!field) return;
  watchForm(field.form);
  field.input.addEventListener('click', onAsk);
  field.input.addEventListener('keydown', onAsk);
  void offerMenu(field.form, field.input, asked);
}

function onFocusIn(): void {
  onFocus(false);
}

function onAsk(event: Event): void {
  if (event.isTrusted && (!(event instanceof KeyboardEvent) || event.key === 'ArrowDown')) onFocus(true);
}

function answerSurvey(survey: string, pointedAt: boolean): void {
  const form = (pointedAt && pointedForm()) || bestForm();
  const focusInChild = focusedElement() instanceof HTMLIFrameElement;
  const frame = { document: documentToken, form: form ? report(form) : null, childFrames: window.length, focusInChild };
  void sendQuietly('reportFrame', { survey, ...frame });
}

async function act(message: ContentNotice): Promise<unknown> {
  switch (message.notice) {
    case 'survey':
      return answerSurvey(message.id, message.pointedAt);
    case 'collect':
      return collect();
    case 'showOverlay':
      showInCorner(message.id, message.view);
      return true;
    case 'checkOverlay':
      return overlays.get(message.id)?.state(message.byPointer);
    case 'closeOverlay':
      closeMenu(message.id);
      return overlays.get(message.id)?.close();
  }
}

addEventListener('focusin', onFocusIn, true);

chrome.runtime.onMessage.addListener((message: ContentNotice, sender, reply) => {
  if (!isFromWorker(sender)) return false;
  act(message).then(reply, () => reply());
  return true;
});
