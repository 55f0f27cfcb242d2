import { Eye, EyeOff } from 'lucide-preact';
import { useRef, useState } from 'preact/hooks';
import { plural, t } from '../../i18n/sentences';
import { send } from '../../messages/send';
import type { Payload } from '../../messages/table';
import type { OfferView } from '../../messages/views';
import { Button, Choice, Failure, Field } from './controls';
import { FolderPicker } from './folder-picker';
import { useAction, useKeys, useLoad } from './hooks';
import { Logo } from './logo';
import './offer.css';

export type OfferAnswer = Payload<'answerOffer'>['answer'];

interface Props {
  offer: OfferView;
  answer(answer: OfferAnswer, click?: MouseEvent): Promise<unknown>;
  reveal(click: MouseEvent): Promise<string>;
}

type Update = OfferView['updates'][number];

const joined = (...parts: string[]): string => parts.filter(Boolean).join(' · ');

function WhatChanges({ offer, item }: { offer: OfferView; item: Update }) {
  const { account, id, shared } = item;
  const { value: people } = useLoad(
    async () => (shared ? send('offerSharing', { id: offer.id, item: { account, id } }) : 0),
    [id],
  );
  const gainsName = !item.username && offer.usernames[0];
  return (
    <div class={`note ${people === 0 ? '' : 'warn'}`}>
      <p>
        {t('passwordOfChanges', joined(item.name, item.username))} {gainsName && t('gainsUsername', gainsName)}{' '}
        {people === 0
          ? t('onlyYouHaveIt')
          : people
            ? plural(people, 'oneOtherHasIt', 'othersHaveIt')
            : t('othersMayHaveIt')}
      </p>
    </div>
  );
}

/** The offer to save a login, as shown in a page, the popup and a prompt window. */
export function Offer({ offer, answer, reveal }: Props) {
  const updates = offer.updates.map((item) => ({
    item,
    label: t('updateNamed', joined(item.name, item.username, item.folder, item.accountLabel)),
  }));
  const accounts = offer.accounts.map((account) => ({ account, label: joined(t('newItem'), account.label) }));
  const places: { label: string; item?: Update; account?: OfferView['accounts'][number] }[] = offer.isUpdate
    ? [...updates, ...accounts]
    : [...accounts, ...updates];
  const [position, setPosition] = useState(0);
  const [name, setName] = useState(offer.name);
  const [username, setUsername] = useState(offer.usernames[0] ?? '');
  const [folders, setFolders] = useState(Object.fromEntries(offer.accounts.map(({ id, folderId }) => [id, folderId])));
  const [password, setPassword] = useState<string>();
  const action = useAction();
  const section = useRef<HTMLElement>(null);

  const { item, account } = places[position] ?? {};
  const folderId = (account && folders[account.id]) ?? null;
  const destination = item ?? (account && { account: account.id, id: null });
  const accepting = destination
    ? { account: destination.account, id: destination.id, username, name, folderId }
    : offer.locked && ('unlock' as const);
  const accept = (click?: MouseEvent) => accepting && action.run(() => answer(accepting, click));
  const decline = (reply: OfferAnswer) => (click: MouseEvent) => action.run(() => answer(reply, click));
  const toggle = (click: MouseEvent) => action.run(async () => setPassword(password ? undefined : await reveal(click)));
  const chooseFolder = (id: string | null) => {
    if (account) setFolders({ ...folders, [account.id]: id });
    // The name is what is left to change, and so takes no click of its own.
    const nameBox = section.current?.querySelector('input');
    nameBox?.focus();
    nameBox?.select();
  };
  const onKeyDown = ({ key, target, isComposing }: KeyboardEvent) =>
    key === 'Enter' && !isComposing && target instanceof HTMLInputElement && accept();
  useKeys({ 'Mod+S': () => accept() });
  const alternatives = offer.usernames.filter((other) => other && other !== username);

  return (
    <section
      ref={section}
      class="offer stack"
      aria-busy={action.busy}
      aria-label={t('saveThisLogin')}
      onKeyDown={onKeyDown}
    >
      <header>
        <Logo size={24} />
        <h2>{item ? t('updatePasswordFor', offer.host) : t('saveLoginFor', offer.host)}</h2>
      </header>
      {offer.locked && <p class="muted">{t('offerLocked')}</p>}
      {places.length > 1 && (
        <Choice
          label={t('saveAs')}
          value={position}
          options={places.map(({ label }, at) => [at, label])}
          onChange={setPosition}
        />
      )}
      {account && (
        <>
          <Field label={t('name')} value={name} onInput={setName} />
          <Field label={t('username')} value={username} onInput={setUsername} />
          {offer.usernames.length > 1 && (
            <div class="alternatives" role="group" aria-label={t('otherValuesTyped')}>
              {alternatives.map((other) => (
                <Button key={other} label={other} onClick={() => setUsername(other)} />
              ))}
            </div>
          )}
        </>
      )}
      {destination && (
        <div class="field">
          <span class="label">{t('password')}</span>
          <div class="line">
            <code class="grow" dir="ltr">
              {password ?? '••••••••••'}
            </code>
            <Button
              look="icon"
              icon={password ? EyeOff : Eye}
              label={t('showTypedPassword')}
              pressed={Boolean(password)}
              onClick={toggle}
            />
          </div>
        </div>
      )}
      {account && account.folders.length > 0 && (
        <FolderPicker label={t('folder')} folders={account.folders} value={folderId} onChange={chooseFolder} />
      )}
      {item && <WhatChanges key={item.id} offer={offer} item={item} />}
      {/* A press must not close the list of folders, which would move the buttons from under the pointer. */}
      <div class="actions" onMouseDown={(event) => event.preventDefault()}>
        <Button label={t('neverForThisSite')} look="quiet" onClick={decline('never')} />
        <Button label={t('notNow')} onClick={decline('dismiss')} />
        {accepting && (
          <Button
            label={item ? t('updateButton') : account ? t('save') : t('unlock')}
            look="primary"
            keys="Mod+S"
            onClick={accept}
          />
        )}
      </div>
      <Failure problem={action.problem} />
    </section>
  );
}
