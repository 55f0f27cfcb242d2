import { Eye, EyeOff } from 'lucide-preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { t } from '../../i18n/sentences';
import type { Problem } from '../../problems/errors';
import { Button, Field } from './controls';

interface Props {
  value: string;
  /** After a failed try the text is selected, to be looked at, mended or typed over. */
  problem: Problem | null;
  onInput(value: string): void;
}

export function PassphraseField({ problem, ...field }: Props) {
  const [shown, setShown] = useState(false);
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const input = problem && box.current?.querySelector('input');
    input?.focus();
    input?.select();
  }, [problem]);
  return (
    <div ref={box}>
      <Field label={t('passphrase')} type={shown ? 'text' : 'password'} focus {...field}>
        <Button
          look="icon"
          icon={shown ? EyeOff : Eye}
          label={t(shown ? 'hideTyping' : 'showTyping')}
          onClick={() => setShown(!shown)}
        />
      </Field>
    </div>
  );
}
