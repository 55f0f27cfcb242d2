import type { PlainConcern } from '../../problems/concerns';
import { LatchkeyError } from '../../problems/errors';
import type { Item } from '../items/item';
import type { AcceptedOrigin, ItemNotes } from '../items/item-notes';
import { isForeignFrame, matchItem, type Place } from './matching';
import { pageAt, type Rank } from './sites';

/** How the user chose the item, which decides how loose a match goes through without a question. */
export type Choice = { by: 'menu' } | { by: 'shortcut' } | { by: 'popup'; shown: string; anyway: boolean };

export interface FillCheck {
  concerns: PlainConcern[];
  /** To remember once the concerns are answered. */
  acceptance: AcceptedOrigin | null;
}

function trustedRank(choice: Choice, { page }: Place): Rank {
  if (choice.by === 'popup') return choice.shown === page.origin ? 3 : 1;
  return choice.by === 'shortcut' ? 2 : 1;
}

/** Origins that the form posts to, and that belong neither to the page nor to the item, or are not encrypted. */
function foreignActions(item: Item, { page }: Place, actions: string[]): string[] {
  return actions.flatMap((action) => {
    const target = pageAt(action);
    if (!target) return [];
    const known = target.domain === page.domain || item.domains.split(' ').includes(target.domain);
    return known && (target.secure || !page.secure) ? [] : [target.origin];
  });
}

/** Whether an item may go into a frame, and what to ask first. Every path that fills comes through here. */
export function checkFill(item: Item, notes: ItemNotes, place: Place, actions: string[], choice: Choice): FillCheck {
  const { page, top } = place;
  const match = matchItem(item, notes, place);
  const before = notes.accepted?.find((entry) => entry.origin === page.origin && entry.top === top.domain);
  const newActions = foreignActions(item, place, actions).filter((origin) => !before?.actions.includes(origin));
  const concerns = newActions.map((origin): PlainConcern => ({
    kind: 'foreignAction',
    details: [page.origin, origin],
  }));

  if (!match) {
    if (choice.by !== 'popup' || !choice.anyway || isForeignFrame(place))
      throw new LatchkeyError('notForThisSite', item.name);
    const insecure: PlainConcern[] = page.secure ? [] : [{ kind: 'insecurePage', details: [item.name, page.origin] }];
    return {
      concerns: [{ kind: 'unrelatedSite', details: [item.name, page.origin] }, ...insecure, ...concerns],
      acceptance: null,
    };
  }
  if (!match.accepted) {
    if (match.downgrade) concerns.push({ kind: 'insecurePage', details: [item.name, page.origin] });
    if (isForeignFrame(place)) concerns.push({ kind: 'foreignFrame', details: [item.name, page.origin, top.origin] });
    if (match.rank > trustedRank(choice, place))
      concerns.push({ kind: 'otherHost', details: [item.name, page.origin] });
  }
  const remembered = concerns.length > 0 || (choice.by === 'popup' && match.rank > 1);
  const acceptance = { origin: page.origin, top: top.domain, actions: [...(before?.actions ?? []), ...newActions] };
  return { concerns, acceptance: remembered ? acceptance : null };
}
