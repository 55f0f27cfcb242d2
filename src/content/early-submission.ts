import type { Payload } from '../messages/table';

const EVENTS = ['submit', 'keydown', 'click'];

function isSubmission(event: Event, target: Element): boolean {
  if (event instanceof KeyboardEvent) return event.key === 'Enter';
  return event.type === 'submit' || target.closest('button,[type=submit]') !== null;
}

function onEvent(event: Event): void {
  const [target] = event.composedPath();
  if (
    !event.isTrusted ||
    !navigator.userActivation.isActive ||
    !(target instanceof Element) ||
    !isSubmission(event, target)
  )
    return;
  const scope = target.closest('form') ?? (target.getRootNode() as ParentNode);
  const inputs = [...scope.querySelectorAll('input')].filter(
    (input) => input.value && /^(text|password|email|tel)$/.test(input.type) && input.checkVisibility(),
  );
  const [first, ...later] = inputs.filter(({ type }) => type === 'password');
  if (!first || /^[•●*]+.?$/.test(first.value)) return;
  const fields = [
    ['username', inputs[inputs.indexOf(first) - 1]],
    ['current-password', first],
    ...later.map((input) => ['new-password', input] as const),
  ] as const;
  const payload: Payload<'formSubmitted'> = {
    kind: 'login',
    path: location.pathname,
    title: document.title,
    values: fields.flatMap(([role, input]) =>
      input ? { role, value: input.value, type: input.type, shown: true } : [],
    ),
  };
  void chrome.runtime.sendMessage({ type: 'formSubmitted', payload, answers: [] });
}

/**
 * A login can be sent, and its page gone, before the detector has loaded. Until then, the inputs' types alone say what
 * they are. @returns the way to stop.
 */
export function watchEarlySubmission(): () => void {
  for (const name of EVENTS) addEventListener(name, onEvent, true);
  return () => EVENTS.forEach((name) => removeEventListener(name, onEvent, true));
}
