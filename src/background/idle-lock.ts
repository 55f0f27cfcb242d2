import browser from 'webextension-polyfill';
import { readSettings } from './settings';
import { lock } from './vaults';

/** The shortest time that the browser takes. */
const MIN_IDLE_SECONDS = 15;

export async function setIdleTime(): Promise<void> {
  const { lockWhenIdleMinutes } = await readSettings();
  if (lockWhenIdleMinutes)
    browser.idle.setDetectionInterval(Math.max(MIN_IDLE_SECONDS, Math.round(lockWhenIdleMinutes * 60)));
}

/** Firefox never reports `locked`, so there the user can have an idle computer count. */
export async function onIdleState(state: string): Promise<void> {
  if (state === 'locked' || (state === 'idle' && (await readSettings()).lockWhenIdleMinutes)) await lock();
}
