import { useState } from 'preact/hooks';
import { t } from '../../../i18n/sentences';
import type { OpenedLink, ReadKey } from '../../../messages/account-requests';
import { send } from '../../../messages/send';
import type { ServerIdentity } from '../../../passbolt/discovery';
import { Button, Failure, Field, Form } from '../../shared/controls';
import { FileButton } from '../../shared/files';
import { useAction } from '../../shared/hooks';
import { base64Of, useKeyInput, usePlainHttp } from './inputs';

/** What each way in finds out. Nothing has been stored yet, here or on the server. */
export type Found =
  { server: ServerIdentity; userId: string; key: ReadKey; link?: OpenedLink['link'] } | { invitation: OpenedLink };

interface Props {
  onFound(found: Found): void;
}

const AddressField = (props: { value: string; onInput(value: string): void }) => (
  <Field label={t('serverAddress')} required hint={t('addressHint')} {...props} />
);

export function WithKit({ onFound }: Props) {
  const action = useAction();
  const { allowHttp, consent } = usePlainHttp(action);
  const [chosen, setChosen] = useState<File>();
  const read = (file: File) => {
    setChosen(file);
    action.run(async () => onFound(await send('readKit', { base64: await base64Of(file), allowHttp })));
  };
  return (
    <div class="stack" aria-busy={action.busy}>
      <p>{t('kitIntro')}</p>
      <Failure problem={action.problem} />
      {consent}
      <div class="wrap">
        <FileButton look="primary" label={t('chooseAccountKit')} onFile={read} />
        {chosen && action.problem && <Button label={t('tryAgain')} onClick={() => read(chosen)} />}
      </div>
    </div>
  );
}

export function WithKey({ onFound }: Props) {
  const [address, setAddress] = useState('');
  const [typed, setTyped] = useState('');
  const keyInput = useKeyInput();
  const action = useAction();
  const { allowHttp, consent } = usePlainHttp(action);
  const find = async () => {
    const userId = await send('readUserId', { typed: typed || address });
    const key = await keyInput.read();
    onFound({ server: await send('findServer', { address, allowHttp }), userId, key });
  };
  return (
    <Form action={action} submit={t('continue')} onSubmit={find}>
      <AddressField value={address} onInput={setAddress} />
      <Field label={t('userId')} hint={t('userIdHint')} value={typed} onInput={setTyped} />
      {keyInput.input}
      {consent}
    </Form>
  );
}

/** Takes either mail's link. A recovery link needs the key too, which `WithMail` may have read already. */
export function WithLink({ onFound, knownKey }: Props & { knownKey?: ReadKey }) {
  const [typed, setTyped] = useState('');
  const keyInput = useKeyInput();
  const action = useAction();
  const { allowHttp, consent } = usePlainHttp(action);
  const open = async () => {
    const opened = await send('openLink', { link: typed, allowHttp });
    const { server, link } = opened;
    if (link.kind === 'invitation') return onFound({ invitation: opened });
    onFound({ server, link, userId: link.userId, key: knownKey ?? (await keyInput.read()) });
  };
  return (
    <Form action={action} submit={t('continue')} onSubmit={open}>
      <Field
        label={t('linkFromMail')}
        required
        focus={Boolean(knownKey)}
        hint={t('linkHint')}
        value={typed}
        onInput={setTyped}
      />
      {!knownKey && typed.includes('/recover/') && keyInput.input}
      {consent}
    </Form>
  );
}

export function WithMail({ onFound }: Props) {
  const [address, setAddress] = useState('');
  const [username, setUsername] = useState('');
  const [key, setKey] = useState<ReadKey>();
  const keyInput = useKeyInput();
  const action = useAction();
  const { allowHttp, consent } = usePlainHttp(action);
  const askForMail = async () => {
    const read = await keyInput.read();
    await send('sendRecoveryMail', { server: await send('findServer', { address, allowHttp }), username });
    setKey(read);
  };
  if (key) {
    return (
      <div class="stack">
        <p class="note">{t('mailSent', username)}</p>
        <WithLink knownKey={key} onFound={onFound} />
      </div>
    );
  }
  return (
    <Form action={action} submit={t('sendMeMail')} onSubmit={askForMail}>
      <AddressField value={address} onInput={setAddress} />
      <Field label={t('emailAddress')} required value={username} onInput={setUsername} />
      {keyInput.input}
      {consent}
    </Form>
  );
}
