import { Clock, Hash, KeyRound, ListPlus, type LucideIcon, StickyNote } from 'lucide-preact';
import { t, type TextKey } from '../../i18n/sentences';
import type { ItemKind } from '../../vault/items/types';

const KINDS: Record<ItemKind, [LucideIcon, TextKey]> = {
  login: [KeyRound, 'login'],
  totp: [Clock, 'oneTimeCode'],
  note: [StickyNote, 'note'],
  fields: [ListPlus, 'customFields'],
  pin: [Hash, 'pin'],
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
        const [Icon, label] = KINDS[kind];
        return (
          <button type="button" aria-pressed={kind === value} onClick={() => onChange(kind)}>
            <Icon size={18} aria-hidden />
            {t(label)}
          </button>
        );
      })}
    </div>
  );
}
