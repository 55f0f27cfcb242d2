import { t, type TextKey } from '../../i18n/sentences';
import type { ItemKind } from '../../vault/items/types';
import { KIND_ICONS } from '../shared/item-icon';

const KINDS: Record<ItemKind, TextKey> = {
  login: 'login',
  totp: 'oneTimeCode',
  note: 'note',
  fields: 'customFields',
  pin: 'pin',
};

export function KindSwitch({
  kinds,
  value,
  onChange,
}: {
  kinds: ItemKind[];
  value: ItemKind;
  onChange(kind: ItemKind): void;
}) {
  if (kinds.length < 2) return null;
  return (
    <div class="kind-switch" role="group" aria-label={t('kindOfItem')}>
      {kinds.map((kind) => {
        const Icon = KIND_ICONS[kind];
        return (
          <button type="button" aria-pressed={kind === value} onClick={() => onChange(kind)}>
            <Icon size={18} aria-hidden />
            {t(KINDS[kind])}
          </button>
        );
      })}
    </div>
  );
}
