import { useState } from 'preact/hooks';
import { t } from '../../../i18n/sentences';
import { READ } from '../../../rules/permission-levels';
import type { Grant } from '../../../vault/access/changes';
import { ask } from '../../shared/ask';
import { Awaited, Choice } from '../../shared/controls';
import { KeyBadge } from '../../shared/recipients';
import { useMay } from '../../shared/status';
import { FormDialog } from '../form-dialog';
import type { Targets } from '../state';
import { Holder, levels, nameIn, useAccess } from './access-list';
import { Picker } from './picker';

/** Collects the changes. The worker then shows who gains and loses access, before it encrypts anything. */
export function ShareDialog({ account, targets, name }: { account: string; targets: Targets; name: string }) {
  const { value, problem, reload } = useAccess(account, targets);
  const [changes, setChanges] = useState<Grant[]>([]);
  const may = useMay(account);
  const change = (grant: Grant) =>
    setChanges(
      changes.some(({ id }) => id === grant.id)
        ? changes.map((other) => (other.id === grant.id ? grant : other))
        : [...changes, grant],
    );

  const body = () => {
    if (!value) return <Awaited problem={problem} retry={reload} />;
    const { directory, grants } = value;
    const listed = [...grants, ...changes.filter(({ id }) => !grants.some((grant) => grant.id === id))];
    const people = may('suggestUsers') ? directory.people.filter(({ invited }) => !invited) : [];
    const candidates = [...people, ...(may('suggestGroups') ? directory.groups : [])].filter(
      ({ id }) => !listed.some((grant) => grant.id === id),
    );
    const add = (id: string) =>
      change({ aro: people.some((person) => person.id === id) ? 'User' : 'Group', id, level: READ });
    return (
      <>
        <ul>
          {listed.map(({ aro, id, level: before }) => {
            const level = changes.find((grant) => grant.id === id)?.level ?? before;
            const keyState = directory.people.find((person) => person.id === id)?.keyState;
            const varies: [null, string][] = before === null ? [[null, t('varies')]] : [];
            return (
              <Holder key={id} directory={directory} id={id}>
                {keyState && <KeyBadge state={keyState} />}
                <Choice<Grant['level'] | null>
                  label={t('accessOf', nameIn(directory, id))}
                  hideLabel
                  value={level}
                  options={[...varies, ...levels(), [0, t('noAccess')]]}
                  onChange={(chosen) =>
                    chosen === null
                      ? setChanges(changes.filter((grant) => grant.id !== id))
                      : change({ aro, id, level: chosen })
                  }
                />
              </Holder>
            );
          })}
        </ul>
        <Picker label={t('addPersonOrGroup')} directory={directory} candidates={candidates} onPick={add} />
        {targets.folders.length > 0 && <p class="muted">{t('folderShareNote')}</p>}
      </>
    );
  };
  return (
    <FormDialog
      title={t('shareNamed', name)}
      wide
      submit={t('reviewAndShare')}
      disabled={!changes.length}
      onSubmit={() => ask('share', { account, ...targets, changes })}
    >
      {body()}
    </FormDialog>
  );
}
