import { Check, Star, Users } from 'lucide-preact';
import { sentence, t } from '../../../i18n/sentences';
import type { ItemRow } from '../../../messages/views';
import { nameOf } from '../../item/actions';

import { ItemIcon } from '../../shared/item-icon';
import type { UnlockedAccount } from '../../shared/status';
import { dateText } from '../../shared/time';
import { copyCommands } from './item-commands';
import type { Column } from './list-header';

interface Props {
  account: UnlockedAccount;
  row: ItemRow;
  columns: Column[];

  /** How many folders of the row's path the list's own heading already names. */
  depth: number;
  onTick(event: MouseEvent): void;
}

/** For a control inside a row, whose clicks are not the row's. */
const alone = (act: (event: MouseEvent) => void) => ({
  onClick(event: MouseEvent) {
    event.stopPropagation();
    act(event);
  },
});

/** An option may hold no controls, so the tick and the buttons are for the pointer. Keys and the menu do the same. */
export function RowCells({ account, row, columns, depth, onTick }: Props) {
  const text = (value: string, className = 'clip') => (
    <bdi class={className} data-searched>
      {value}
    </bdi>
  );
  const username = row.problem ? sentence({ code: row.problem, details: [] }) : row.username;
  const above = row.folder.slice(depth, -1).join(' / ');
  const cells = {
    username: () => text(username),
    address: () => text(row.host),
    folder: () => [text(row.folder.at(-1) ?? ''), above && text(above, 'above')],
    modified: () => <span>{dateText(row.modified * 1000)}</span>,
  };
  const titles = { username, address: row.uris.join('\n'), folder: row.folder.join(' / '), modified: undefined };
  return (
    <>
      <span class="tick" title={t('selectRow')} aria-hidden {...alone(onTick)}>
        <Check size={14} strokeWidth={3} />
      </span>
      <span data-column="name">
        <ItemIcon row={row} />
        <span class="lines">
          <span class="line">
            {text(nameOf(row), 'clip item-name')}
            {row.favourite && <Star size={12} class="favourite" role="img" aria-label={t('favourite')} />}
            {row.personal === false && <Users size={12} class="muted" role="img" aria-label={t('shared')} />}
            {row.expired && <span class="badge warn">{t('expired')}</span>}
          </span>
          {username && columns.includes('username') && text(username, 'muted under-name')}
        </span>
      </span>
      {columns.map((column) => (
        <span key={column} class="lines muted" data-column={column} title={titles[column]}>
          {cells[column]()}
        </span>
      ))}
      <span class="row-buttons" aria-hidden>
        {copyCommands(account, row).map((command) =>
          command && command.icon ? (
            <span class="button icon" title={command.label} {...alone(command.run)}>
              <command.icon size={16} />
            </span>
          ) : (
            <span />
          ),
        )}
      </span>
    </>
  );
}
