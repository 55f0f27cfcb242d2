import { DEFAULT_SETTINGS, type Settings } from '../messages/settings';
import { lazy, queue } from '../primitives/async';
import { assertNotNewer, FORMAT_VERSION, type Versioned } from '../vault/store/shelf';
import { shelfOf } from './browser/database';

interface SettingsRecord extends Versioned {
  settings: Partial<Settings>;
}

const shelf = shelfOf('device');
const inOrder = queue();

const loaded = lazy(async () => {
  const record = (await shelf.get('settings')) as SettingsRecord | undefined;
  assertNotNewer(record);
  return { settings: { ...DEFAULT_SETTINGS, ...record?.settings } };
});

export const readSettings = async (): Promise<Settings> => (await loaded()).settings;

export function changeSettings(change: (settings: Settings) => Partial<Settings>): Promise<Settings> {
  return inOrder(async () => {
    const held = await loaded();
    const settings = { ...held.settings, ...change(held.settings) };
    const record: SettingsRecord = { version: FORMAT_VERSION, settings };
    await shelf.put('settings', record);
    return (held.settings = settings);
  });
}
