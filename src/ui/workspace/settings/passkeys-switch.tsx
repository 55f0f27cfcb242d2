import { t } from '../../../i18n/sentences';
import { send } from '../../../messages/send';
import type { Settings } from '../../../messages/settings';
import { attempt } from '../../shared/ask';
import { Check } from '../../shared/controls';
import { useLoad } from '../../shared/hooks';
import { Removable } from '../../shared/lists';
import { useChanges } from '../../shared/status';

export function PasskeysSwitch({ account }: { account: string }) {
  const { value: settings, reload } = useLoad(() => send('settings', {}), []);
  const { value: canKeep } = useLoad(() => send('canKeepPasskeys', { account }), [account, useChanges()]);
  const { passkeys = false, passkeysOffOn = [] } = settings ?? {};
  const change = (changes: Partial<Settings>) => attempt(send('changeSettings', changes).finally(reload));
  return (
    <>
      <Check label={t('passkeysSetting')} checked={passkeys} onChange={(on) => change({ passkeys: on })} />
      {canKeep === false && <p class="muted">{t('passkeysNotOnServer')}</p>}
      {passkeysOffOn.length > 0 && (
        <ul class="indented">
          {passkeysOffOn.map((host) => (
            <Removable
              text={t('exceptOn', host)}
              name={host}
              onRemove={() => change({ passkeysOffOn: passkeysOffOn.filter((other) => other !== host) })}
            />
          ))}
        </ul>
      )}
    </>
  );
}
