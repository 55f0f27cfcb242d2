import { Copy, SlidersHorizontal, WandSparkles } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { sentence, t } from '../../i18n/sentences';
import { send } from '../../messages/send';
import type { Content } from '../../vault/items/content';
import { ask, attempt } from '../shared/ask';
import { Button } from '../shared/controls';
import { useAction } from '../shared/hooks';
import { useMay } from '../shared/status';
import { StrengthMeter, useStrength } from '../shared/strength-meter';
import { SecretField } from './secret-field';

interface Props {
  account: string;
  content: Content;
  error?: string;
  onChange(password: string): void;
  onOptions(): void;
}

export function PasswordField({
  account,
  content: { password, name, username, uris },
  error,
  onChange,
  onOptions,
}: Props) {
  const may = useMay(account);
  const mayReveal = may('preview');
  const [generated, setGenerated] = useState<string>();
  const action = useAction();
  const strength = useStrength(mayReveal ? password : '', [name, username]);
  const use = (value: string, copy: boolean) => ask('useGenerated', { account, value, site: uris[0] ?? '', copy });
  const generate = () =>
    action.run(async () => {
      const { value } = await send('generate', { account });
      await use(value, false);
      setGenerated(value);
      onChange(value);
    });
  return (
    <div class="field">
      <SecretField
        label={t('password')}
        mayReveal={mayReveal}
        uncoverOn={generated}
        value={password}
        error={action.problem ? sentence(action.problem) : error}
        onInput={onChange}
      >
        {password === generated && may('copy') && (
          <Button
            look="icon"
            icon={Copy}
            label={t('copyGenerated')}
            onClick={() => attempt(use(password, true), t('passwordCopied'))}
          />
        )}
      </SecretField>
      <div class="line under-password">
        {mayReveal && <StrengthMeter strength={strength} />}
        <span class="grow" />
        <Button look="quiet" icon={WandSparkles} label={t('generate')} onClick={generate} />
        <Button look="icon" icon={SlidersHorizontal} label={t('generatorOptions')} onClick={onOptions} />
      </div>
    </div>
  );
}
