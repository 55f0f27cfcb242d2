import browser from 'webextension-polyfill';
import { t } from '../../i18n/sentences';
import { attempt } from './ask';
import { Check } from './controls';
import { useLoad } from './hooks';

const PERMISSION = { permissions: ['privacy' as const] };

async function isOffByUs(): Promise<boolean> {
  if (!(await browser.permissions.contains(PERMISSION))) return false;
  const { value, levelOfControl } = await browser.privacy.services.passwordSavingEnabled.get({});
  return value === false && levelOfControl === 'controlled_by_this_extension';
}

/** The permission is asked for with the click, and given back with the setting. */
async function turnOff(off: boolean): Promise<void> {
  if (off && !(await browser.permissions.request(PERMISSION))) return;
  const setting = browser.privacy.services.passwordSavingEnabled;
  if (off) return setting.set({ value: false });
  await setting.clear({});
  await browser.permissions.remove(PERMISSION);
}

/** The browser's own list of passwords covers our menu, and it offers to save each login a second time. */
export function BrowserManagerSwitch() {
  const { value: off = false, reload } = useLoad(isOffByUs, []);

  const change = (wanted: boolean) => attempt(turnOff(wanted).finally(reload));
  return <Check label={t('turnOffBrowserManager')} checked={off} onChange={change} />;
}
