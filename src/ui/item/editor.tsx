import { WandSparkles } from 'lucide-preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { t } from '../../i18n/sentences';
import { send } from '../../messages/send';
import type { Payload } from '../../messages/table';
import type { Editing } from '../../messages/views';
import type { Draft } from '../../vault/write/drafts';
import { ask, attempt } from '../shared/ask';
import { Awaited, Button, Field, Form } from '../shared/controls';
import { CancelRow, Dialog } from '../shared/dialog';
import { useAction, useKeys, useLoad } from '../shared/hooks';
import { useMay, useUnlocked } from '../shared/status';
import { ClashDialog } from './clash';
import { Generator } from './generator';
import { AddressFields, CustomFields } from './list-fields';
import { partLabel } from './part-text';
import { SecretField } from './secret-field';
import { TotpField } from './totp-field';
import { useDraft } from './use-draft';

export type DraftSource = Payload<'startDraft'>['from'];

interface Props {
  account: string;
  from: DraftSource;
  /** With the item's id when it was saved. */
  onClose(savedId?: string): void;
}

/** The day on the user's own calendar, as a date input spells it. */
const dayOf = (time: string): string => new Date(time).toLocaleDateString('sv');

/** Spelled as the server does, so that a saved date compares equal to it. Null for a year that is half typed. */
const startOf = (day: string): string | null =>
  /^[12]\d{3}-/.test(day) ? new Date(`${day}T00:00`).toISOString().replace('.000Z', '+00:00') : null;

function EditorForm({
  account,
  editing: { draft: initial, parts, resumed },
  onChange,
  onClose,
}: Omit<Props, 'from'> & { editing: Editing; onChange(draft: Draft): void }) {
  const edit = useDraft(account, initial, onChange, onClose);
  const { draft, errors, change } = edit;
  const { content } = draft;
  const action = useAction();
  const [generating, setGenerating] = useState(false);
  const [day, setDay] = useState(content.expires ? dayOf(content.expires) : '');
  const may = useMay(account);
  const mayReveal = may('preview');
  const offline = useUnlocked().find(({ id }) => id === account)?.vault.offline;
  const text = (part: 'name' | 'username' | 'description' | 'password' | 'pin' | 'note') => ({
    value: content[part],
    error: errors[part],
    onInput: (value: string) => change({ [part]: value }),
  });
  const chooseDay = (typed: string) => {
    setDay(typed);
    change({ expires: startOf(typed) });
  };
  useEffect(() => document.querySelector<HTMLElement>('.editor [aria-invalid=true]')?.focus(), [errors, action.busy]);
  // A new item's name is only a suggestion, so typing replaces it.
  useLayoutEffect(() => void (draft.itemId || document.querySelector<HTMLInputElement>('.editor input')?.select()), []);
  const discard = () => attempt(send('discardDraft', { account, id: draft.id }).then(() => onClose()));
  useKeys({
    'Mod+S': () => action.run(edit.save),
    'Mod+E': () => undefined,
    'Mod+Enter': () => action.run(edit.save),
    Escape: () => onClose(),
  });

  return (
    <section class="editor stack">
      <h2>{draft.itemId ? t('editItem') : t('newItem')}</h2>
      {resumed && (
        <div class="note warn" role="status">
          <span>{resumed.length ? t('draftResumed', resumed.map(partLabel).join(', ')) : t('draftResumedSame')}</span>
          <Button label={t('discardDraft')} disabled={action.busy} onClick={discard} />
        </div>
      )}
      <Form freezes action={action} submit={t('save')} onSubmit={edit.save} onCancel={discard}>
        <Field label={t('name')} focus {...text('name')} />
        {parts.includes('username') && <Field label={t('username')} {...text('username')} />}
        {parts.includes('password') && (
          <SecretField label={t('password')} mayReveal={mayReveal} {...text('password')}>
            <Button look="icon" icon={WandSparkles} label={t('generatePassword')} onClick={() => setGenerating(true)} />
          </SecretField>
        )}
        {parts.includes('pin') && <SecretField label={t('pin')} mayReveal={mayReveal} {...text('pin')} />}
        {(parts.includes('uri') || parts.includes('uris')) && (
          <AddressFields
            uris={content.uris}
            several={parts.includes('uris')}
            error={errors.uris}
            onChange={(uris) => change({ uris })}
          />
        )}
        {(parts.includes('totp') || content.totp) && (
          <TotpField
            totp={content.totp}
            typed={edit.typedTotp}
            error={errors.totp}
            mayReveal={mayReveal}
            onTyped={edit.typeTotp}
            onChange={edit.setTotp}
          />
        )}
        {parts.includes('note') && <Field label={t('note')} lines={3} {...text('note')} />}
        {parts.includes('fields') && (
          <CustomFields
            fields={content.fields}
            error={errors.fields}
            mayReveal={mayReveal}
            onChange={(fields) => change({ fields })}
          />
        )}
        {parts.includes('description') && (
          <Field label={t('description')} lines={2} hint={t('descriptionHint')} {...text('description')} />
        )}
        {may('expiry') && (
          <Field label={t('expiryDate')} type="date" value={day} error={errors.expires} onInput={chooseDay} />
        )}
        {(offline || action.problem) && edit.kept && <p class="note">{t('draftKept')}</p>}
        {edit.kept === false && <p class="note bad">{t('draftNotKept')}</p>}
      </Form>
      {generating && (
        <Dialog title={t('generatePassword')} onClose={() => setGenerating(false)}>
          <Generator
            account={account}
            site={content.uris[0] ?? ''}
            onUse={(password) => {
              change({ password });
              setGenerating(false);
            }}
          />
          <CancelRow onCancel={() => setGenerating(false)} />
        </Dialog>
      )}
      {edit.clash && (
        <ClashDialog
          clash={edit.clash}
          mayReveal={mayReveal}
          onClose={() => edit.resolveClash(null)}
          onResolved={(resolved) => {
            edit.resolveClash(resolved);
            action.run(edit.save);
          }}
        />
      )}
    </section>
  );
}

export function Editor({ account, from, onClose }: Props) {
  const typed = useRef<{ account: string; draft: Draft }>(null);
  const start = async () => {
    const editing = await ask('startDraft', { account, from });
    const before = typed.current;
    // A new item that moves to another account takes along what was typed.
    if (before && before.account !== account) {
      editing.draft.content = before.draft.content;
      await send('keepDraft', { account, draft: editing.draft });
      await send('discardDraft', { account: before.account, id: before.draft.id });
      typed.current = { account, draft: editing.draft };
    }
    return { account, editing };
  };
  const { value, problem, reload } = useLoad(start, [account, from]);
  if (value) {
    const onChange = (draft: Draft) => (typed.current = { account: value.account, draft });
    return <EditorForm key={value.editing.draft.id} {...value} onChange={onChange} onClose={onClose} />;
  }
  return (
    <div class="stack">
      <Awaited problem={problem} retry={reload} />
      {problem && (
        <div class="actions">
          <Button label={t('close')} onClick={() => onClose()} />
        </div>
      )}
    </div>
  );
}
