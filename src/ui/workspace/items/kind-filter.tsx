import { ListFilter } from 'lucide-preact';
import { t, type TextKey } from '../../../i18n/sentences';
import type { ItemKind } from '../../../vault/items/types';
import { KIND_ICONS } from '../../shared/item-icon';
import { MenuButton } from '../action-menu';
import { changeListing, workspace } from '../state';

export const KIND_LABELS: Record<ItemKind, TextKey> = {
  login: 'onlyLogins',
  totp: 'onlyCodes',
  note: 'onlyNotes',
  fields: 'customFields',
  pin: 'onlyPins',
};

export function KindFilter({ kind: chosen }: { kind: ItemKind | undefined }) {
  const choice = (kind?: ItemKind) => ({
    label: t(kind ? KIND_LABELS[kind] : 'allKinds'),
    icon: kind && KIND_ICONS[kind],
    checked: kind === chosen,
    run() {
      workspace.setState({ selected: [] });
      changeListing({ kind });
    },
  });
  return (
    <MenuButton
      icon={ListFilter}
      look={chosen && 'chosen'}
      label={choice(chosen).label}
      title={t('filterByKind')}
      commands={() => [[choice()], (Object.keys(KIND_LABELS) as ItemKind[]).map(choice)]}
    />
  );
}
