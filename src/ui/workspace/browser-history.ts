// Keeps the page's address and the workspace in step, so that reload, Back and bookmarks work.
import { send, sendQuietly } from '../../messages/send';
import { sameJson } from '../../primitives/collections';
import { readAddress, writeAddress } from './address';
import { closeDialog, workspace } from './state';

type State = ReturnType<typeof workspace.getState>;

/** Browsers refuse a page that rewrites its address as fast as a held key repeats. */
const REWRITE_AFTER_MS = 150;

let written = workspace.getState();
let searchToken: string | undefined;
let rewrite: { address: string; timer: ReturnType<typeof setTimeout> } | undefined;

const itemOf = ({ selected }: State) => (selected.length === 1 ? selected[0] : undefined);
const viewOf = ({ section, account, listing }: State) => [section, account, listing.scope, Boolean(listing.query)];

/** Whether Back should return to `before`. Typing on, sorting and arrow keys make no step of their own. */
function isStep(before: State, now: State): boolean {
  const [left, reached] = [itemOf(before), itemOf(now)];
  if (!sameJson(viewOf(before), viewOf(now))) return true;
  return left !== reached && (reached ? now.opened : before.listing.query !== now.listing.query);
}

function endRewrite(apply: boolean): void {
  clearTimeout(rewrite?.timer);
  if (rewrite && apply) history.replaceState(null, '', rewrite.address);
  rewrite = undefined;
}

function write(): void {
  const [before, now] = [written, workspace.getState()];
  if (before === now) return;
  written = now;
  const { query, ...listing } = now.listing;
  const step = isStep(before, now);
  if (query !== before.listing.query) {
    searchToken = query ? (!step && searchToken) || crypto.randomUUID() : undefined;
    if (searchToken) void sendQuietly('keepSearch', { token: searchToken, query });
  }
  const address = writeAddress({
    ...listing,
    section: now.section,
    account: now.account,
    item: itemOf(now),
    search: searchToken,
  });
  endRewrite(step);
  if (address === location.hash) return;
  if (step) history.pushState(null, '', address);
  else rewrite = { address, timer: setTimeout(endRewrite, REWRITE_AFTER_MS, true) };
}

async function read(): Promise<void> {
  endRewrite(false);
  const { hash } = location;
  const { section, account = '', item, search, ...listing } = readAddress(hash);
  const query = search ? await send('keptSearch', { token: search }).catch(() => '') : '';
  if (hash !== location.hash) return;
  // The other sections say nothing of the list, which stays as it was unless it is another account's.
  if (section === 'items' || account !== workspace.getState().account) {
    searchToken = query ? search : undefined;
    const selection = { selected: item ? [item] : [], opened: false, editing: null, paneOpen: Boolean(item) };
    workspace.setState({ account, listing: { ...listing, query }, ...selection });
  }
  workspace.setState({ section, sidebarOpen: false });
  written = workspace.getState();
}

export async function followAddress(): Promise<void> {
  addEventListener('hashchange', () => void read().then(closeDialog));
  await read();
  // One action may change the state several times, and is one step.
  workspace.subscribe(() => queueMicrotask(write));
}
