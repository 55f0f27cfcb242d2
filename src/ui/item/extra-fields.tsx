import { Plus } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { t, type TextKey } from '../../i18n/sentences';
import { withPasskeysApart } from '../../passkeys/faces';
import type { Part } from '../../vault/items/types';
import { Button, Field } from '../shared/controls';
import { useMay } from '../shared/status';
import { type Extra, extrasOf } from './draft-parts';
import { CustomFields } from './list-fields';
import { PasskeyPart } from './passkeys';
import { TotpField } from './totp-field';
import type { useDraft } from './use-draft';

const OFFERS: Record<Extra, TextKey> = {
  totp: 'addOneTimeCode',
  note: 'addNote',
  fields: 'addCustomField',
  description: 'addDescription',
  expires: 'addExpiryDate',
};

/** The day on the user's own calendar, as a date input spells it. */
const dayOf = (time: string): string => new Date(time).toLocaleDateString('sv');

/** Spelled as the server does, so that a saved date compares equal to it. Null for a year that is half typed. */
const startOf = (day: string): string | null =>
  /^[12]\d{3}-/.test(day) ? new Date(`${day}T00:00`).toISOString().replace('.000Z', '+00:00') : null;

/** The parts that most items do without. An empty one is a button until it is asked for. */
export function ExtraFields({
  account,
  parts,
  edit,
}: {
  account: string;
  parts: Part[];
  edit: ReturnType<typeof useDraft>;
}) {
  const {
    draft: { content },
    errors,
    change,
  } = edit;
  const may = useMay(account);
  const mayReveal = may('preview');
  const { shown, offered } = extrasOf(parts, content, may('expiryDates'));
  // Emptying a field must not take it away under the cursor.
  const [opened] = useState(() => new Set<Extra>());
  for (const extra of shown) opened.add(extra);
  const [asked, setAsked] = useState<Extra | { field: string }>();
  const [day, setDay] = useState(content.expires ? dayOf(content.expires) : '');
  // Nor must a field turn into a passkey while its label is typed.
  const [plainIds] = useState(() => new Set<string>());
  const { fields: plain, passkeys } = withPasskeysApart(content.fields.filter(({ id }) => !plainIds.has(id)));
  for (const { id } of plain) plainIds.add(id);
  const passkeyFields = content.fields.filter(({ id }) => !plainIds.has(id));
  const remove = (ids: string[]) => change({ fields: content.fields.filter(({ id }) => !ids.includes(id)) });

  const open = (extra: Extra) => {
    opened.add(extra);
    if (extra !== 'fields') return setAsked(extra);
    const id = crypto.randomUUID();
    setAsked({ field: id });
    change({ fields: [...content.fields, { id, type: 'text', label: '', value: '' }] });
  };
  const chooseDay = (typed: string) => {
    setDay(typed);
    change({ expires: startOf(typed) });
  };
  const text = (part: 'note' | 'description') => ({
    value: content[part],
    error: errors[part],
    focus: asked === part,
    onInput: (value: string) => change({ [part]: value }),
  });
  const offers = [...shown, ...offered].filter((extra) => extra === 'fields' || !opened.has(extra));
  return (
    <>
      {passkeys.length > 0 && (
        <div class="parts">
          {passkeys.map((face) => (
            <PasskeyPart key={face.fieldIds[0]} face={face} onRemove={() => remove(face.fieldIds)} />
          ))}
        </div>
      )}
      {opened.has('totp') && (
        <TotpField
          totp={content.totp}
          typed={edit.typedTotp}
          error={errors.totp}
          focus={asked === 'totp'}
          mayReveal={mayReveal}
          onTyped={edit.typeTotp}
          onChange={edit.setTotp}
        />
      )}
      {opened.has('note') && <Field label={t('note')} lines={3} {...text('note')} />}
      <CustomFields
        fields={opened.has('fields') ? content.fields.filter(({ id }) => plainIds.has(id)) : []}
        error={errors.fields}
        focusOn={typeof asked === 'object' ? asked.field : undefined}
        mayReveal={mayReveal}
        onChange={(fields) => change({ fields: [...fields, ...passkeyFields] })}
      />
      {opened.has('description') && (
        <Field label={t('description')} lines={2} hint={t('descriptionHint')} {...text('description')} />
      )}
      {opened.has('expires') && (
        <Field
          label={t('expiryDate')}
          type="date"
          focus={asked === 'expires'}
          value={day}
          error={errors.expires}
          onInput={chooseDay}
        />
      )}
      {offers.length > 0 && (
        <div class="offers">
          {offers.map((extra) => (
            <Button key={extra} look="quiet" icon={Plus} label={t(OFFERS[extra])} onClick={() => open(extra)} />
          ))}
        </div>
      )}
    </>
  );
}
