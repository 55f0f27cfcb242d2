import browser from 'webextension-polyfill';
import { WHILE_UNLOCKED } from '../../messages/popup-feed';
import type { Slot } from '../../passbolt/session';

/** A value in `storage.session`: it outlives the worker, never reaches the disk, and is hidden from content scripts. */
export function memory<T>(key: string): Slot<T> {
  return {
    get: async () => (await browser.storage.session.get(key))[key] as T | undefined,
    set: (value) =>
      value === undefined ? browser.storage.session.remove(key) : browser.storage.session.set({ [key]: value }),
  };
}

export { WHILE_UNLOCKED };

export const tabMemory = <T>(tabId: number, name: string): Slot<T> => memory(`${WHILE_UNLOCKED}tab/${tabId}/${name}`);

export async function forget(prefix: string): Promise<void> {
  const keys = Object.keys(await browser.storage.session.get(null));
  await browser.storage.session.remove(keys.filter((key) => key.startsWith(prefix)));
}
