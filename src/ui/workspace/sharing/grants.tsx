import { t } from '../../../i18n/sentences';
import type { Reply } from '../../../messages/table';
import { READ } from '../../../rules/permission-levels';
import type { Grant } from '../../../vault/access/changes';
import type { Directory } from '../../../vault/access/people';
import { Choice } from '../../shared/controls';
import { isUsable, KeyBadge } from '../../shared/recipients';
import { useMay, useUnlocked } from '../../shared/status';
import { Holder, levels, nameIn } from './access-list';
import { type Candidate, Picker } from './picker';
import { suggestedAmong } from './who-is-shown';

interface Props {
  account: string;
  directory: Directory;
  grants: Reply<'access'>;
  changes: Grant[];
  onChange(changes: Grant[]): void;
}

/** Who has access and at which level, with a way to add others. */
export function Grants({ account, directory, grants, changes, onChange }: Props) {
  const may = useMay(account);
  const userId = useUnlocked().find(({ id }) => id === account)?.userId ?? '';
  const added = changes.filter(({ id }) => !grants.some((grant) => grant.id === id));
  const listed = [...grants, ...added];
  const isUnlisted = ({ id }: { id: string }) => !listed.some((grant) => grant.id === id);
  const people = may('suggestUsers') ? directory.people.filter(({ invited }) => !invited).filter(isUnlisted) : [];
  const groups = may('suggestGroups') ? directory.groups.filter(isUnlisted) : [];
  const ready = people.filter(({ keyState, suspended }) => isUsable(keyState) && !suspended);

  const add = (id: string) =>
    onChange([...changes, { aro: people.some((person) => person.id === id) ? 'User' : 'Group', id, level: READ }]);
  const setLevel = ({ aro, id }: Pick<Grant, 'aro' | 'id'>, level: Grant['level'] | null) => {
    const position = changes.findIndex((grant) => grant.id === id);
    if (level === null) onChange(changes.filter((grant) => grant.id !== id));
    else onChange(position < 0 ? [...changes, { aro, id, level }] : changes.with(position, { aro, id, level }));
  };
  return (
    <>
      <Picker
        label={t('addPersonOrGroup')}
        directory={directory}
        candidates={[...people, ...groups]}
        suggested={suggestedAmong<Candidate>({ people: ready, groups }, directory, userId)}
        onPick={add}
      />
      <section>
        <h3>{t('peopleWithAccess')}</h3>
        <ul class="grants" aria-label={t('peopleWithAccess')}>
          {listed.map((grant) => {
            const { id, level: before } = grant;
            const level = changes.find((change) => change.id === id)?.level ?? before;
            const person = directory.people.find((one) => one.id === id);
            const varies: [null, string][] = before === null ? [[null, t('varies')]] : [];
            return (
              <Holder key={id} directory={directory} id={id}>
                {Boolean(level) && added.some((one) => one.id === id) && (
                  <span class="badge good">{t('willGainAccess')}</span>
                )}
                {person?.suspended && <span class="badge warn">{t('suspended')}</span>}
                {person && <KeyBadge state={person.keyState} />}
                <Choice<Grant['level'] | null>
                  label={t('accessOf', nameIn(directory, id))}
                  hideLabel
                  value={level}
                  options={[...varies, ...levels(), [0, t('noAccess')]]}
                  onChange={(chosen) => setLevel(grant, chosen)}
                />
              </Holder>
            );
          })}
        </ul>
      </section>
    </>
  );
}
