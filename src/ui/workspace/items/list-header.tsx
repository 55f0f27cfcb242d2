import { ArrowDown, ArrowUp, Columns3 } from 'lucide-preact';
import { t } from '../../../i18n/sentences';
import { OPTIONAL_COLUMNS } from '../../../messages/layout';
import type { Listing } from '../../../vault/find/listing';
import type { UnlockedAccount } from '../../shared/status';
import { useStore } from '../../shared/store';
import { type CommandGroups, MenuButton } from '../action-menu';
import { changeLayout, layout } from '../layout';
import { changeListing } from '../state';

export type Column = (typeof OPTIONAL_COLUMNS)[number];

const LABELS = {
  name: 'name',
  username: 'username',
  address: 'address',
  folder: 'folder',
  modified: 'changedColumn',
} as const;

const columnsFor = ({ vault }: UnlockedAccount) =>
  OPTIONAL_COLUMNS.filter((column) => column !== 'folder' || vault.rights.includes('folders'));

/** The columns to draw after the name. */
export function useColumns(account: UnlockedAccount): Column[] {
  const { hiddenColumns } = useStore(layout);
  return columnsFor(account).filter((column) => !hiddenColumns.includes(column));
}

function columnChoices(account: UnlockedAccount): CommandGroups {
  const { hiddenColumns: hidden } = layout.getState();
  const choices = columnsFor(account).map((column) => {
    const checked = !hidden.includes(column);
    const hiddenColumns = checked ? [...hidden, column] : hidden.filter((other) => other !== column);
    return { label: t(LABELS[column]), checked, toggles: true, run: () => changeLayout(account.id, { hiddenColumns }) };
  });
  return [choices];
}

interface Props {
  account: UnlockedAccount;
  listing: Listing;
  selected: number;
  total: number;
  onSelectAll(all: boolean): void;
}

export function ListHeader({ account, listing, selected, total, onSelectAll }: Props) {
  const sortedBy = listing.sort === 'relevance' && !listing.query.trim() ? 'name' : listing.sort;
  const Arrow = listing.descending ? ArrowDown : ArrowUp;
  const heading = (sort: keyof typeof LABELS) => (
    <button
      key={sort}
      type="button"
      data-column={sort}
      aria-pressed={sort === sortedBy}
      title={t('sortBy', t(LABELS[sort]))}
      onClick={() => changeListing({ sort, descending: sort === sortedBy ? !listing.descending : sort === 'modified' })}
    >
      {t(LABELS[sort])} {sort === sortedBy && <Arrow size={12} aria-hidden />}
    </button>
  );
  return (
    <div class="columns header">
      <label class="tick">
        <input
          type="checkbox"
          aria-label={t('selectAll')}
          checked={total > 0 && selected >= total}
          indeterminate={selected > 0 && selected < total}
          disabled={!total}
          onChange={() => onSelectAll(selected < total)}
        />
      </label>
      {heading('name')}
      {useColumns(account).map(heading)}
      <span class="row-buttons">
        <MenuButton look="icon" icon={Columns3} label={t('chooseColumns')} commands={() => columnChoices(account)} />
      </span>
    </div>
  );
}
