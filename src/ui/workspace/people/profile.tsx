import encodeQR from 'qr';
import { t } from '../../../i18n/sentences';
import type { Person } from '../../../vault/access/people';
import { ask, attempt } from '../../shared/ask';
import { Button } from '../../shared/controls';
import { Fingerprint } from '../../shared/fingerprint';
import type { UnlockedAccount } from '../../shared/status';
import { TextDialog } from '../form-dialog';
import { Card } from '../page';
import { openDialog } from '../state';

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

export function Profile({
  account: { id: account, vault },
  me,
  reload,
}: {
  account: UnlockedAccount;
  me: Person;
  reload(): void;
}) {
  const rename = () =>
    openDialog(
      <TextDialog
        title={t('changeYourName')}
        submit={t('save')}
        fields={nameFields(me)}
        onSubmit={(name) => ask('rename', { account, ...name }).then(reload)}
      />,
    );
  return (
    <Card title={t('you')}>
      <div class="wrap">
        <span class="lines">
          <bdi>{me.name}</bdi>
          <span class="muted">{me.username}</span>
        </span>
        <Button label={t('changeYourName')} onClick={rename} />
        {vault.mfa ? (
          <span class="badge good">{t('twoStepVerificationIsOn')}</span>
        ) : (
          <Button label={t('turnOnTwoStepVerification')} onClick={() => attempt(enrol(account))} />
        )}
      </div>
    </Card>
  );
}
