import { t, type TextKey } from '../../i18n/sentences';
import type { KeyState, Recipient } from '../../problems/concerns';
import { OWNER, READ, UPDATE } from '../../rules/permission-levels';
import { Monogram } from './controls';

export const isUsable = (state: KeyState): boolean => ['own', 'checked', 'pinned'].includes(state);

const LEVELS: Record<number, TextKey> = { [READ]: 'canRead', [UPDATE]: 'canUpdate', [OWNER]: 'owner' };

export const levelsText = (levels: number[]): string =>
  levels.map((level) => t(LEVELS[level] ?? 'noAccess')).join(', ');

/** A key that is as it has always been needs no remark. */
export function KeyBadge({ state }: { state: KeyState }) {
  if (state === 'pinned') return null;
  const labels: Record<typeof state, string> = {
    own: t('you'),
    checked: t('keyCheckedInPerson'),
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

export function Recipients({ title, people }: { title: string; people: Recipient[] }) {
  if (!people.length) return null;
  return (
    <section>
      <h3>{title}</h3>
      <ul class="rows" aria-label={title}>
        {people.map(({ id, name, username, groups, keyState, suspended, levels = [] }) => (
          <li key={id} class="row">
            <Monogram name={name} />
            <span class="lines">
              <bdi>{name}</bdi>
              <bdi class="muted">{groups.length ? t('throughGroups', username, groups.join(', ')) : username}</bdi>
            </span>
            {suspended && <span class="badge warn">{t('suspended')}</span>}
            <KeyBadge state={keyState} />
            {levels.length > 0 && <span class="muted level">{levelsText(levels)}</span>}
          </li>
        ))}
      </ul>
    </section>
  );
}
