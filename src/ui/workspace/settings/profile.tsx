import { Download } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import encodeQR from 'qr';
import { t } from '../../../i18n/sentences';
import type { Person } from '../../../vault/access/people';
import { ask, attempt } from '../../shared/ask';
import { Button } from '../../shared/controls';
import { Fingerprint } from '../../shared/fingerprint';
import type { UnlockedAccount } from '../../shared/status';
import { TextDialog } from '../form-dialog';
import { downloadOwnKey } from '../keys/keys';
import { Card } from '../page';
import { openDialog } from '../state';
import { ChangePassphrase } from './change-passphrase';

export const nameFields = (person?: Person) => ({
  firstName: { label: t('firstName'), initial: person?.firstName },
  lastName: { label: t('lastName'), initial: person?.lastName },
});

/** Drawn here from the link. The server's own SVG is markup, and is not let into the page. */
function QrCode({ text }: { text: string }) {
  const modules = encodeQR(text, 'raw', { border: 4 });
  const path = modules.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ''))).join('');
  return (
    <svg class="qr" viewBox={`0 0 ${modules.length} ${modules.length}`} role="img" aria-label={t('qrCode')}>
      <path d={path} shape-rendering="crispEdges" />
    </svg>
  );
}

async function enrol(account: string): Promise<void> {
  const uri = await ask('startMfaEnrolment', { account });
  openDialog(
    <TextDialog
      title={t('twoStepVerification')}
      submit={t('verify')}
      fields={{ code: { label: t('codeFromYourAuthenticatorApp') } }}
      onSubmit={({ code }) => ask('finishMfaEnrolment', { account, uri, code })}
    >
      <p>{t('enrolIntro')}</p>
      <QrCode text={uri} />
      <Fingerprint value={URL.parse(uri)?.searchParams.get('secret') ?? ''} />
    </TextDialog>,
  );
}

async function rename({ id: account, userId }: UnlockedAccount): Promise<void> {
  const { people } = await ask('directory', { account });
  openDialog(
    <TextDialog
      title={t('changeYourName')}
      submit={t('save')}
      fields={nameFields(people.find(({ id }) => id === userId))}
      onSubmit={(name) => ask('rename', { account, ...name })}
    />,
  );
}

const Setting = ({ title, text, children }: { title: string; text: string; children: ComponentChildren }) => (
  <li class="row setting">
    <div>
      <bdi>{title}</bdi>
      <p class="muted">{text}</p>
    </div>
    {children}
  </li>
);

/** Everything about the user's own account, in one place. */
export function Profile({ account }: { account: UnlockedAccount }) {
  const { id, name, username, vault } = account;
  return (
    <Card title={t('yourAccount')}>
      <ul>
        <Setting title={name} text={username}>
          <Button label={t('changeYourName')} onClick={() => attempt(rename(account))} />
        </Setting>
        <Setting title={t('passphrase')} text={t('passphraseIsFor')}>
          <Button label={t('changePassphrase')} onClick={() => openDialog(<ChangePassphrase account={id} />)} />
        </Setting>
        <Setting title={t('twoStepVerification')} text={t('twoStepIsFor')}>
          {vault.mfa ? (
            <span class="badge good">{t('twoStepVerificationIsOn')}</span>
          ) : (
            <Button label={t('turnOnTwoStepVerification')} onClick={() => attempt(enrol(id))} />
          )}
        </Setting>
        <Setting title={t('recoveryKit')} text={t('recoveryKitIsFor')}>
          <Button icon={Download} label={t('downloadRecoveryKit')} onClick={() => downloadOwnKey(id, 'private')} />
        </Setting>
      </ul>
    </Card>
  );
}
