import { useState } from 'preact/hooks';
import { t } from '../../../i18n/sentences';
import { Button } from '../../shared/controls';
import { Page } from '../page';
import { AcceptInvitation, ConfirmAccount } from './confirm';
import { type Found, WithKey, WithKit, WithLink, WithMail } from './ways';

export function Setup() {
  const [way, setWay] = useState(0);
  const [found, setFound] = useState<Found>();
  const ways = [
    { label: t('accountKit'), View: WithKit },
    { label: t('userIdAndKey'), View: WithKey },
    { label: t('emailAndKey'), View: WithMail },
    { label: t('invitation'), View: WithLink },
  ];
  const View = ways[way]?.View ?? WithKit;
  const back = () => setFound(undefined);
  return (
    <Page title={t('connectToPassbolt')}>
      <div class="card setup">
        {/* Kept while hidden, so that going back loses nothing that was typed. */}
        <div hidden={Boolean(found)}>
          <div class="ways" role="group" aria-label={t('howToConnect')}>
            {ways.map(({ label }, position) => (
              <Button label={label} look="quiet" pressed={position === way} onClick={() => setWay(position)} />
            ))}
          </div>
          <View onFound={setFound} />
        </div>
        {found &&
          ('invitation' in found ? (
            <AcceptInvitation invitation={found.invitation} onBack={back} />
          ) : (
            <ConfirmAccount found={found} onBack={back} />
          ))}
      </div>
      <p class="muted">{t('setupFootnote')}</p>
    </Page>
  );
}
