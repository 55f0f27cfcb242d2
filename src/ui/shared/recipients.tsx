import { t } from '../../i18n/sentences';
import type { KeyState, Recipient } from '../../problems/concerns';
import { Monogram } from './controls';

export const isUsable = (state: KeyState): boolean => ['own', 'checked', 'pinned'].includes(state);

export function KeyBadge({ state }: { state: KeyState }) {
  const labels: Record<KeyState, string> = {
    own: t('yourKey'),
    checked: t('keyCheckedInPerson'),
    pinned: t('keyPinned'),
    changed: t('keyChanged'),
    none: t('noUsableKey'),
    expired: t('keyExpired'),
    revoked: t('keyRevoked'),
    weak: t('keyTooWeak'),
    bloated: t('noUsableKey'),
    noEncryptionKey: t('noUsableKey'),
    invalid: t('noUsableKey'),
  };
  return <span class={`badge ${state === 'checked' ? 'good' : isUsable(state) ? '' : 'bad'}`}>{labels[state]}</span>;
}

export function Recipients({ title, people, withKeys }: { title: string; people: Recipient[]; withKeys?: boolean }) {
  if (!people.length) return null;
  return (
    <section>
      <h3>{title}</h3>
      <ul class="rows" aria-label={title}>
        {people.map(({ id, name, username, groups, keyState, suspended }) => (
          <li key={id} class="row">
            <Monogram name={name} />
            <span class="lines">
              <bdi>{name}</bdi>
              <bdi class="muted">{groups.length ? t('throughGroups', username, groups.join(', ')) : username}</bdi>
            </span>
            {suspended && <span class="badge warn">{t('suspended')}</span>}
            {withKeys && <KeyBadge state={keyState} />}
          </li>
        ))}
      </ul>
    </section>
  );
}
