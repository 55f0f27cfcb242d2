import { useState } from 'preact/hooks';
import { t } from '../../i18n/sentences';
import type { SaveResult } from '../../messages/views';
import type { Content } from '../../vault/items/content';
import { Button } from '../shared/controls';
import { Dialog } from '../shared/dialog';
import { dateText } from '../shared/time';
import { MASK, SecretText } from './parts';

export type Clash = Extract<SaveResult, { outcome: 'clash' }>;

function textOf(content: Content, part: keyof Content, mayReveal: boolean): string {
  if (!mayReveal && ['password', 'pin', 'totp', 'fields'].includes(part)) return MASK;
  if (part === 'uris') return content.uris.join('\n');
  if (part === 'fields') return content.fields.map(({ label, value }) => `${label}: ${value}`).join('\n');
  if (part === 'expires') return content.expires ? dateText(content.expires) : '';
  return part === 'totp' ? (content.totp?.secret_key ?? '') : content[part];
}

const Value = ({ part, text }: { part: keyof Content; text: string }) =>
  ['password', 'pin', 'totp'].includes(part) ? <SecretText value={text} /> : <bdi>{text}</bdi>;

/** Shows both sides of each part that two people changed. Everything else has been merged already. */
export function ClashDialog({
  clash,
  mayReveal,
  onResolved,
  onClose,
}: {
  clash: Clash;
  mayReveal: boolean;
  onResolved(content: Content): void;
  onClose(): void;
}) {
  const [theirs, setTheirs] = useState<(keyof Content)[]>([]);
  const labels: Record<keyof Content, string> = {
    name: t('name'),
    username: t('username'),
    uris: t('address'),
    description: t('description'),
    password: t('password'),
    note: t('note'),
    totp: t('oneTimeCodeKey'),
    pin: t('pin'),
    fields: t('customFields'),
    expires: t('expiryDate'),
  };
  const side = (part: keyof Content, isTheirs: boolean) => (
    <label>
      <input
        type="radio"
        name={part}
        checked={theirs.includes(part) === isTheirs}
        onChange={() => setTheirs(isTheirs ? [...theirs, part] : theirs.filter((other) => other !== part))}
      />
      <span class="prose">
        <b>{isTheirs ? t('theirs') : t('yours')}</b>
        {'\n'}
        <Value part={part} text={textOf(isTheirs ? clash.theirs : clash.merged, part, mayReveal)} />
      </span>
    </label>
  );
  const resolve = () =>
    onResolved({ ...clash.merged, ...Object.fromEntries(theirs.map((part) => [part, clash.theirs[part]])) });
  return (
    <Dialog title={t('someoneElseChangedThisItem')} wide onClose={onClose}>
      <p>{t('clashIntro')}</p>
      {clash.clashes.map((part) => (
        <fieldset class="clash">
          <legend>{labels[part]}</legend>
          {side(part, false)}
          {side(part, true)}
        </fieldset>
      ))}
      <div class="actions">
        <Button label={t('cancel')} onClick={onClose} />
        <Button label={t('save')} look="primary" onClick={resolve} />
      </div>
    </Dialog>
  );
}
