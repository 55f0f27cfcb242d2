import type { ComponentChildren, ComponentProps } from 'preact';
import { useState } from 'preact/hooks';
import { Field, Form } from '../shared/controls';
import { Dialog } from '../shared/dialog';
import { useAction } from '../shared/hooks';
import { closeDialog, workspace } from './state';

type Props = Omit<ComponentProps<typeof Form>, 'action' | 'onCancel'> & { title: string; wide?: boolean };

/** A dialog that closes when its form has gone through. */
export function FormDialog({ title, wide, onSubmit, ...form }: Props) {
  const action = useAction();
  // If it was cancelled while it worked, the dialog that is open by then is another.
  const [self] = useState(() => workspace.getState().dialog);
  const closeSelf = () => workspace.getState().dialog === self && closeDialog();
  return (
    <Dialog title={title} wide={wide} onClose={closeDialog}>
      <Form {...form} action={action} onSubmit={() => onSubmit().then(closeSelf)} onCancel={closeDialog} />
    </Dialog>
  );
}

interface TextDialogProps<Name extends string> {
  title: string;
  submit: string;
  fields: Record<Name, { label: string; initial?: string; secret?: boolean }>;
  onSubmit(values: Record<Name, string>): Promise<unknown>;
  children?: ComponentChildren;
}

/** Asks for a few lines of text, all of them required. */
export function TextDialog<Name extends string>({ fields, onSubmit, children, ...dialog }: TextDialogProps<Name>) {
  const names = Object.keys(fields) as Name[];
  const [values, setValues] = useState(
    () => Object.fromEntries(names.map((name) => [name, fields[name].initial ?? ''])) as Record<Name, string>,
  );
  return (
    <FormDialog {...dialog} onSubmit={() => onSubmit(values)}>
      {children}
      {names.map((name) => (
        <Field
          label={fields[name].label}
          type={fields[name].secret ? 'password' : 'text'}
          required
          value={values[name]}
          onInput={(value) => setValues((before) => ({ ...before, [name]: value }))}
        />
      ))}
    </FormDialog>
  );
}
