import { X } from 'lucide-preact';
import { sentence, t } from '../../i18n/sentences';
import { send } from '../../messages/send';
import type { Totp } from '../../text/totp';
import { Button } from '../shared/controls';
import { FileButton } from '../shared/files';
import { useAction } from '../shared/hooks';
import { SecretField } from './secret-field';

interface Props {
  totp: Totp | null;
  /** What is in the box and has not been understood yet. */
  typed: string;
  error?: string;
  focus: boolean;
  mayReveal: boolean;
  onTyped(text: string): void;
  onChange(totp: Totp | null): void;
}

export function TotpField({ totp, typed, error, focus, mayReveal, onTyped, onChange }: Props) {
  const action = useAction();
  const readImage = (image: Blob) =>
    action.run(async () => {
      const { readQrImage } = await import('./qr');
      onChange(await send('readTotp', { typed: await readQrImage(image) }));
    });
  const onPaste = ({ clipboardData }: ClipboardEvent) => clipboardData?.files[0] && readImage(clipboardData.files[0]);
  const hint = totp ? t('totpSettings', totp.digits, totp.period, totp.algorithm) : t('totpHint');
  return (
    <div onPaste={onPaste}>
      <SecretField
        label={t('oneTimeCodeKey')}
        value={typed || (totp?.secret_key ?? '')}
        hint={hint}
        focus={focus}
        error={action.problem ? sentence(action.problem) : error}
        mayReveal={mayReveal}
        onInput={onTyped}
      >
        <FileButton look="icon" label={t('readQrImage')} accept="image/*" onFile={readImage} />
        {totp && <Button look="icon" icon={X} label={t('removeOneTimeCode')} onClick={() => onChange(null)} />}
      </SecretField>
    </div>
  );
}
