import browser from 'webextension-polyfill';
import type { PageEvent } from '../../messages/notices';
import { ignore } from '../../primitives/async';

const HEARTBEAT_MS = 20_000;
const ANNOUNCE_EVERY_MS = 150;

/** The browser stops a worker that calls no extension API for 30 s, however busy it is. */
export async function stayingAwake<T>(work: Promise<T>): Promise<T> {
  const heartbeat = setInterval(() => void browser.runtime.getPlatformInfo(), HEARTBEAT_MS);
  try {
    return await work;
  } finally {
    clearInterval(heartbeat);
  }
}

/** For work that nobody waits for, and that records its own failure. */
export function inBackground(work: Promise<unknown>): void {
  stayingAwake(work).catch(ignore);
}

export function announce(event: PageEvent['event']): void {
  // It fails when none of our pages is open.
  browser.runtime.sendMessage({ event } satisfies PageEvent).catch(ignore);
}

let pending: ReturnType<typeof setTimeout> | undefined;

export function announceChange(): void {
  pending ??= setTimeout(() => {
    pending = undefined;
    announce('changed');
  }, ANNOUNCE_EVERY_MS);
}
