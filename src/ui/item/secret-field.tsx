import { Eye, EyeOff } from 'lucide-preact';
import type { ComponentProps } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { t } from '../../i18n/sentences';
import { Button, Field } from '../shared/controls';

interface Props extends ComponentProps<typeof Field> {
  mayReveal: boolean;
  /** Each new value of it uncovers the text. */
  uncoverOn?: string;
}

export function SecretField({ mayReveal, uncoverOn, children, ...field }: Props) {
  const [shown, setShown] = useState(false);
  useEffect(() => void (uncoverOn && setShown(true)), [uncoverOn]);
  return (
    <Field {...field} mono type={shown && mayReveal ? 'text' : 'password'}>
      {mayReveal && (
        <Button
          look="icon"
          icon={shown ? EyeOff : Eye}
          label={shown ? t('hideNamed', field.label) : t('showNamed', field.label)}
          onClick={() => setShown(!shown)}
        />
      )}
      {children}
    </Field>
  );
}
