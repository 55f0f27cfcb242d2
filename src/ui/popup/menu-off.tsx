import { t } from '../../i18n/sentences';
import { send } from '../../messages/send';
import { attempt } from '../shared/ask';
import { Button } from '../shared/controls';
import { useLoad } from '../shared/hooks';

/** The way back, on a site where the user turned the menu off. */
export function MenuOff({ site }: { site: string }) {
  const { value: settings, reload } = useLoad(() => send('settings', {}), []);
  const hostname = URL.parse(site)?.hostname;
  const host = settings?.menuOffOn.find((off) => off === hostname || `www.${off}` === hostname);
  if (!settings || !host) return null;
  const menuOffOn = settings.menuOffOn.filter((off) => off !== host);
  return (
    <div class="note banner">
      <span>{t('menuIsOff', host)}</span>
      <Button label={t('turnMenuOn')} onClick={() => attempt(send('changeSettings', { menuOffOn }).then(reload))} />
    </div>
  );
}
