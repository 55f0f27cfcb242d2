import {
  FileQuestionMark,
  KeyRound,
  ListTree,
  type LucideIcon,
  RectangleEllipsis,
  StickyNote,
  Timer,
} from 'lucide-preact';
import { useEffect, useMemo, useReducer } from 'preact/hooks';
import { ignore } from '../../primitives/async';
import type { IconSource } from '../../vault/items/icon';
import type { ItemKind } from '../../vault/items/types';
import './item-icon.css';
import { findSiteIcon, knownSiteIcons } from './site-icons';

export const KIND_ICONS: Record<ItemKind, LucideIcon> = {
  login: KeyRound,
  totp: Timer,
  note: StickyNote,
  fields: ListTree,
  pin: RectangleEllipsis,
};

/** A row that only flits by, as someone types or scrolls, is not worth the reading of its site's icon. */
const LOOK_UP_AFTER_MS = 200;

let typedAt = 0;
addEventListener('input', ({ timeStamp }) => (typedAt = timeStamp));

/** Reading icons between two keys would hold up the second. @returns the way to call it off. */
function whenTypingRests(work: () => void): () => void {
  const check = () => {
    if (performance.now() - typedAt < LOOK_UP_AFTER_MS) timer = setTimeout(check, LOOK_UP_AFTER_MS);
    else work();
  };
  let timer = setTimeout(check, LOOK_UP_AFTER_MS);
  return () => clearTimeout(timer);
}

let glyphs: LucideIcon[] | undefined;
const loadGlyphs = async () => (glyphs = (await import('./keepass-icons')).KEEPASS_ICONS);

function inkOn(colour: string): string {
  const channel = (at: number) => parseInt(colour.slice(at, at + 2), 16);
  return channel(1) * 0.3 + channel(3) * 0.59 + channel(5) * 0.11 > 150 ? '#000' : '#fff';
}

/** The look that the item was given in Passbolt, or else its site's icon, or else that of its kind. */
export function ItemIcon({ row: { kind, glyph, colour, links } }: { row: IconSource }) {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const hasGlyph = typeof glyph === 'number';
  const page = !hasGlyph && !colour && kind === 'login' && links.find(Boolean);
  useEffect(() => {
    if (hasGlyph && !glyphs) loadGlyphs().then(redraw, ignore);
    if (!page || knownSiteIcons.has(page)) return undefined;
    return whenTypingRests(() => void findSiteIcon(page).then((icon) => icon && redraw(null)));
  }, [hasGlyph, page]);
  const site = page && knownSiteIcons.get(page);
  const Icon = (hasGlyph && glyphs?.[glyph]) || (kind ? KIND_ICONS[kind] : FileQuestionMark);
  const drawing = useMemo(() => <Icon size={16} />, [Icon]);
  return (
    <span
      class="item-icon"
      data-kind={site ? 'site' : kind}
      style={colour && { background: colour, color: inkOn(colour) }}
      aria-hidden
    >
      {site ? <img src={site} alt="" draggable={false} /> : drawing}
    </span>
  );
}
