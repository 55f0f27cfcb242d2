import { Download } from 'lucide-preact';
import { sentence, t } from '../../../i18n/sentences';
import { send } from '../../../messages/send';
import { ask, attempt } from '../../shared/ask';
import { Button } from '../../shared/controls';
import { download } from '../../shared/files';
import { useLoad } from '../../shared/hooks';
import type { UnlockedAccount } from '../../shared/status';
import { TextDialog } from '../form-dialog';
import { Card, Page } from '../page';
import { openDialog } from '../state';
import { Inspector } from './inspector';

export const RECOVERY_KIT = 'passbolt-recovery-kit.asc';

export const downloadOwnKey = (account: string, part: 'public' | 'private') =>
  attempt(
    send('ownKey', { account, part }).then((armored) =>
      download(part === 'public' ? 'passbolt-public-key.asc' : RECOVERY_KIT, armored),
    ),
  );

function RevocationCertificate({ account }: { account: string }) {
  const make = async ({ passphrase }: { passphrase: string }) =>
    download('passbolt-revocation-certificate.asc', await send('revocationCertificate', { account, passphrase }));
  return (
    <TextDialog
      title={t('revocationCertificate')}
      submit={t('download')}
      fields={{ passphrase: { label: t('passphrase'), secret: true } }}
      onSubmit={make}
    >
      <p>{t('revocationIntro')}</p>
    </TextDialog>
  );
}

export function Keys({ account: { id: account, vault } }: { account: UnlockedAccount }) {
  const { value: metadataKeys = [], reload } = useLoad(() => send('metadataKeys', { account }), [vault.syncedAt]);
  return (
    <Page title={t('keys')} intro={t('keysIntro')}>
      <Card title={t('yourKey')} intro={t('yourKeyIntro')}>
        <Inspector account={account} holder={{ is: 'own' }} />
        <div class="wrap">
          <Button icon={Download} label={t('publicKey')} onClick={() => downloadOwnKey(account, 'public')} />
          <Button icon={Download} label={t('privateKey')} onClick={() => downloadOwnKey(account, 'private')} />
          <Button
            icon={Download}
            label={t('revocationCertificate')}
            onClick={() => openDialog(<RevocationCertificate account={account} />)}
          />
        </div>
      </Card>
      <Card title={t('serverKey')} intro={t('serverKeyIntro')}>
        <Inspector account={account} holder={{ is: 'server' }} />
      </Card>
      {metadataKeys.map(({ id, retired, missing, pinned }, position) => (
        <Card
          key={id}
          intro={retired ? undefined : t('metadataKeyIntro')}
          title={retired ? t('retiredMetadataKey', position + 1) : t('numberedMetadataKey', position + 1)}
        >
          {missing && <p class="note warn">{sentence({ code: 'metadataKeyMissing', details: [] })}</p>}
          {!retired && !missing && !pinned && (
            <div class="note warn">
              <span>{t('thisIsNotKnownKey')}</span>
              <Button
                label={t('compare')}
                onClick={() => attempt(ask('reviewMetadataKey', { account }).then(reload))}
              />
            </div>
          )}
          <Inspector account={account} holder={{ is: 'metadata', id }} />
        </Card>
      ))}
    </Page>
  );
}
