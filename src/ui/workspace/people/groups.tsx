import { ChevronRight, Plus, X } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { t } from '../../../i18n/sentences';
import type { Payload } from '../../../messages/table';
import type { Directory } from '../../../vault/access/people';
import { ask } from '../../shared/ask';
import { Button, Check, Failure } from '../../shared/controls';
import { useAction } from '../../shared/hooks';
import { type UnlockedAccount, useMay } from '../../shared/status';
import { TextDialog } from '../form-dialog';
import { Card } from '../page';
import { Holder, HolderName, nameIn } from '../sharing/access-list';
import { Picker } from '../sharing/picker';
import { openDialog } from '../state';
import './groups.css';

const MAX_SUGGESTED = 4;

export interface DirectoryProps {
  account: UnlockedAccount;
  directory: Directory;
  reload(): void;
}

type GroupProps = DirectoryProps & { group: Directory['groups'][number] };

function Members({ account, directory, reload, group }: GroupProps) {
  const action = useAction();
  const manages = group.members.some(({ id, manager }) => manager && id === account.userId);
  const mayChange = useMay(account.id)('admin') || manages;
  const set = (userId: string, role: Payload<'setMembership'>['role']) =>
    action.run(() => ask('setMembership', { account: account.id, groupId: group.id, userId, role }).finally(reload));
  const outsiders = directory.people.filter(
    ({ id, invited }) => !invited && !group.members.some((member) => member.id === id),
  );
  return (
    <div class="stack" role="group" aria-label={group.name} aria-busy={action.busy}>
      <ul>
        {group.members.map(({ id, manager }) => (
          <Holder key={id} directory={directory} id={id}>
            <Check
              label={t('manager')}
              checked={manager}
              disabled={!mayChange}
              onChange={(on) => set(id, on ? 'manager' : 'member')}
            />
            {mayChange && (
              <Button
                look="icon"
                icon={X}
                label={t('removeNamed', nameIn(directory, id))}
                onClick={() => set(id, 'none')}
              />
            )}
          </Holder>
        ))}
      </ul>
      <Failure problem={action.problem} />
      {manages && (
        <Picker
          label={t('addMember')}
          directory={directory}
          candidates={outsiders}
          suggested={outsiders.slice(0, MAX_SUGGESTED)}
          onPick={(id) => set(id, 'member')}
        />
      )}
    </div>
  );
}

function Group(props: GroupProps) {
  const [open, setOpen] = useState(false);
  return (
    <details class="group" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary class="row">
        <HolderName directory={props.directory} id={props.group.id} />
        <ChevronRight size={16} aria-hidden />
      </summary>
      {open && <Members {...props} />}
    </details>
  );
}

export function Groups(props: DirectoryProps) {
  const { account, directory, reload } = props;
  const add = () =>
    openDialog(
      <TextDialog
        title={t('newGroup')}
        submit={t('create')}
        fields={{ name: { label: t('name') } }}
        onSubmit={({ name }) => ask('addGroup', { account: account.id, name }).then(reload)}
      >
        <p class="muted">{t('youWillBeItsFirst')}</p>
      </TextDialog>,
    );
  return (
    <Card
      title={t('groups')}
      action={useMay(account.id)('createGroups') && <Button icon={Plus} label={t('newGroup')} onClick={add} />}
    >
      {!directory.groups.length && <p class="muted">{t('nothingHereYet')}</p>}
      <div>
        {directory.groups
          .toSorted((a, b) => a.name.localeCompare(b.name))
          .map((group) => (
            <Group key={group.id} {...props} group={group} />
          ))}
      </div>
    </Card>
  );
}
