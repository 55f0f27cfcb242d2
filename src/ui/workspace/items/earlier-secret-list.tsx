import { useState } from 'preact/hooks';
import { sentence, t } from '../../../i18n/sentences';
import type { Ref } from '../../../messages/row';
import type { EarlierSecret } from '../../../vault/read/earlier-secrets';
import { MASK, Part, SecretText } from '../../item/parts';
import { ask } from '../../shared/ask';
import { Awaited } from '../../shared/controls';
import { useLoad } from '../../shared/hooks';
import { dateText } from '../../shared/time';

function Revision({ revision }: { revision: EarlierSecret }) {
  const [shown, setShown] = useState(false);
  const date = dateText(revision.created, true);
  if ('problem' in revision) return <Part label={date}>{sentence(revision.problem)}</Part>;
  const { password, pin, totp, note, fields } = revision.content;
  const lines = [password, pin, totp?.secret_key, note, ...fields.map(({ value }) => String(value))].filter(Boolean);
  return (
    <Part
      label={`${date} · ${revision.signer ? t('signedBy', revision.signer) : t('unverified')}`}
      reveal={{ shown, toggle: () => setShown(!shown) }}
    >
      {shown ? <SecretText value={lines.join('\n')} /> : MASK}
    </Part>
  );
}

export function EarlierSecrets({ account, id }: Ref) {
  const { value, problem, reload } = useLoad(() => ask('earlierSecrets', { account, id }), []);
  if (!value) return <Awaited problem={problem} retry={reload} />;
  if (!value.length) return <p class="muted">{t('noEarlierSecrets')}</p>;
  return (
    <div class="parts">
      {value.map((revision) => (
        <Revision revision={revision} />
      ))}
    </div>
  );
}
