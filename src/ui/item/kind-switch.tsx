import { KeyRound, ListTree, type LucideIcon, RectangleEllipsis, StickyNote, Timer } from 'lucide-preact';
import { t, type TextKey } from '../../i18n/sentences';
import type { ItemKind } from '../../vault/items/types';

const KINDS: Record<ItemKind, [LucideIcon, TextKey]> = {
  login: [KeyRound, 'login'],
  totp: [Timer, 'oneTimeCode'],
  note: [StickyNote, 'note'],
  fields: [ListTree, 'customFields'],
  pin: [RectangleEllipsis, 'pin'],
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
