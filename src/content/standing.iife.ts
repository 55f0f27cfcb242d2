import { CONTENT_MODULE, type ContentGlobal, NOTICE_DOOR } from '../messages/content-door';
import { watchEarlySubmission } from './early-submission';
import type * as Main from './main';
import { shadowOf } from './shadow-roots';

// This much runs in every frame of every page, so it stays under 2 kB, and does without the polyfill. Even a
// `chrome.runtime` listener would cost each frame 2 ms.

let main: typeof Main | undefined;
let loading: Promise<typeof Main> | undefined;

function load(): Promise<typeof Main> {
  if (loading) return loading;
  const stopWatching = watchEarlySubmission();
  loading = import(/* @vite-ignore */ chrome.runtime.getURL(CONTENT_MODULE)).then((loaded: typeof Main) => {
    stopWatching();
    return (main = loaded);
  });
  return loading;
}

/** Moves of the focus inside a shadow root are not reported outside it, so entering one counts too. */
function mayTakeText(target: EventTarget | null): boolean {
  if (target instanceof HTMLInputElement) return /^(text|password|email|tel|number|search|url)$/.test(target.type);
  return target instanceof Element && shadowOf(target) !== null;
}

function onFocusIn({ target }: FocusEvent): void {
  if (main) main.onFocusIn();
  // After an update of the extension this script lingers in open tabs, with nobody to talk to.
  else if (chrome.runtime?.id && mayTakeText(target))
    load().then(
      ({ onLoaded }) => onLoaded(target),
      () => undefined,
    );
}

const [world, door] = [globalThis as ContentGlobal, Symbol.for(NOTICE_DOOR)];

// A page that loads during an install is given the script twice.
if (!world[door]) {
  world[door] = async (notice) => (await load()).act(notice);
  addEventListener('focusin', onFocusIn, true);
}
