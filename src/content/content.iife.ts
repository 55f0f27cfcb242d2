import { type ContentGlobal, NOTICE_DOOR } from '../messages/notices';
import type * as Main from './main';

// This much runs in every frame of every page. Even a `chrome.runtime` listener would cost each of them 2 ms.

/** Runs `main.ts`. The build puts all of it in this one function, which the browser compiles on its first call. */
declare function runMain(): typeof Main;

let running: typeof Main | undefined;
const main = () => (running ??= runMain());

const [world, door] = [globalThis as ContentGlobal, Symbol.for(NOTICE_DOOR)];
// A page that loads during an install is given the script twice.
if (!world[door]) {
  world[door] = (notice) => main().act(notice);
  addEventListener('focusin', () => main().onFocusIn(), true);
}
