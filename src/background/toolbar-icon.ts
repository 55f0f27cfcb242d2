import browser from 'webextension-polyfill';
import { t } from '../i18n/sentences';
import { allAccounts, previewedVaults } from './vaults';

let showsLock: boolean | undefined;

/** A padlock while there is an account and none is open. */
export async function paintToolbarIcon(): Promise<void> {
  const locked = (await allAccounts()).length > 0 && !(await previewedVaults()).length;
  if (locked === showsLock) return;
  showsLock = locked;
  const prefix = locked ? '/icons/locked-' : '/icons/';
  await Promise.all([
    browser.action.setIcon({ path: { 16: `${prefix}16.png`, 32: `${prefix}32.png` } }),
    browser.action.setTitle({ title: locked ? t('latchkeyIsLocked') : 'Latchkey' }),
  ]);
}
