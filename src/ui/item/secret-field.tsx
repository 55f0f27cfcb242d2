import { Eye, EyeOff } from 'lucide-preact';
import type { ComponentProps } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../i18n/sentences';
import { Button, Field } from '../shared/controls';

export function SecretField({ mayReveal, children, ...field }: ComponentProps<typeof Field> & { mayReveal: boolean }) {
  const [shown, setShown] = useState(false);
  return (
    <Field {...field} mono type={shown ? 'text' : 'password'}>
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
