import { type ContentGlobal, NOTICE_DOOR } from '../../messages/content-door';
import { ANSWER_EVENT, CALL_EVENT, type PasskeyCall } from '../../messages/passkey-channel';

// Runs in every frame while passkeys are on, and hands the wrapper's calls to the content module.

const world = globalThis as ContentGlobal;

async function relay(event: Event): Promise<void> {
  const door = world[Symbol.for(NOTICE_DOOR)];
  // After an update this script lives on with no extension behind it, and must leave the call to the new one.
  if (!door || !chrome.runtime?.id) return;
  const call = JSON.parse((event as CustomEvent<string>).detail) as PasskeyCall;
  // Tells the wrapper that an answer will come.
  event.preventDefault();
  const answer = await door({ notice: 'passkeyCall', call }).catch(() => 'declined');
  if (answer) dispatchEvent(new CustomEvent(ANSWER_EVENT, { detail: JSON.stringify({ number: call.number, answer }) }));
}

// Turning passkeys on puts this into open pages, which may have it from before.
if (!(Symbol.for(CALL_EVENT) in world)) {
  world[Symbol.for(CALL_EVENT)] = undefined;
  addEventListener(CALL_EVENT, (event) => void relay(event).catch(() => undefined));
}
