import { Plus, X } from 'lucide-preact';
import { t } from '../../i18n/sentences';
import type { CustomField } from '../../vault/items/content';
import { Button, Check, Choice, Field } from '../shared/controls';
import { SecretField } from './secret-field';

export function AddressFields({
  uris,
  several,
  error,
  onChange,
}: {
  uris: string[];
  several: boolean;
  error?: string;
  onChange(uris: string[]): void;
}) {
  const shown = uris.length ? uris : [''];
  return shown.map((uri, position) => (
    <Field
      label={position ? t('numberedAddress', position + 1) : t('address')}
      value={uri}
      error={position ? undefined : error}
      onInput={(value) => onChange(shown.with(position, value))}
    >
      {position > 0 && (
        <Button
          look="icon"
          icon={X}
          label={t('removeThisAddress')}
          onClick={() => onChange(shown.toSpliced(position, 1))}
        />
      )}
      {position === 0 && several && (
        <Button look="icon" icon={Plus} label={t('addAddress')} onClick={() => onChange([...shown, ''])} />
      )}
    </Field>
  ));
}

function convert(value: CustomField['value'], type: string): CustomField['value'] {
  if (type === 'boolean') return value === true || value === 'true';
  // Text that would not survive as a number stays text, and saving then says so.
  return type === 'number' && String(Number(value)) === String(value) ? Number(value) : String(value);
}

export function CustomFields({
  fields,
  error,
  focusOn,
  mayReveal,
  onChange,
}: {
  fields: CustomField[];
  error?: string;
  /** The field that was just added. */
  focusOn?: string;
  mayReveal: boolean;
  onChange(fields: CustomField[]): void;
}) {
  const types: [string, string][] = [
    ['text', t('text')],
    ['password', t('hidden')],
    ['uri', t('address')],
    ['number', t('number')],
    ['boolean', t('yesOrNo')],
  ];
  return (
    <>
      {fields.map((field, position) => {
        const change = (changes: Partial<CustomField>) => onChange(fields.with(position, { ...field, ...changes }));
        const label = t('valueOfField', position + 1);
        const remove = (
          <Button
            look="icon"
            icon={X}
            label={t('removeField', position + 1)}
            onClick={() => onChange(fields.toSpliced(position, 1))}
          />
        );
        const input = {
          label,
          hideLabel: true,
          value: String(field.value),
          onInput: (value: string) => change({ value: convert(value, field.type) }),
          children: remove,
        };
        return (
          <div class="custom-field" key={field.id}>
            <Field
              label={t('labelOfField', position + 1)}
              hideLabel
              focus={field.id === focusOn}
              value={field.label}
              onInput={(text) => change({ label: text })}
            />
            <Choice
              label={t('typeOfField', position + 1)}
              hideLabel
              value={field.type}
              options={types}
              onChange={(type) => change({ type, value: convert(field.value, type) })}
            />
            {field.type === 'boolean' ? (
              <div class="line">
                <Check label={label} checked={field.value === true} onChange={(value) => change({ value })} />
                {remove}
              </div>
            ) : field.type === 'password' || !mayReveal ? (
              <SecretField {...input} mayReveal={mayReveal} />
            ) : (
              <Field {...input} lines={input.value.includes('\n') ? 3 : undefined} />
            )}
          </div>
        );
      })}
      {error && (
        <p class="error" role="alert">
          {error}
        </p>
      )}
    </>
  );
}
