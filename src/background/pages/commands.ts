import { queue } from '../../async';
import { Consent } from '../../concerns';
import { LatchkeyError, toProblem } from '../../errors';
import { sentence, t } from '../../i18n';
import type { Ref } from '../../messages/row';
import { type Found, itemsFor, type Place } from '../../vault/find/matching';
import { parseSite } from '../../vault/find/sites';
import { holds } from '../../vault/items/types';
import type { Vault } from '../../vault/vault';
import { tabMemory } from '../browser/memory';
import { copyFromItem } from '../copy';
import { catchUp } from '../upkeep';
import { allAccounts, noteUse, unlockedVaults } from '../vaults';
import { fillTarget, rolesToFill } from './fill';
import { type FillTarget, surveyTab } from './frames';
import { showNotice } from './notices';
import { needsUser, openPrompt, type Pending } from './prompts';
import { select, selectionIn } from './selection';

const COPIES = { 'copy-password': 'password', 'copy-username': 'username', 'copy-code': 'code' } as const;
export type Command = 'fill-login' | keyof typeof COPIES;
export const isCommand = (name: string): name is Command => name === 'fill-login' || Object.hasOwn(COPIES, name);

type Invocation = Extract<Pending, { action: 'command' }>;

const REPEAT_WITHIN_MS = 2000;
const inOrder = queue();

const refOf = ({ vault, item }: Found): Ref => ({ account: vault.account.id, id: item.id });
const closeMatches = (vaults: Vault[], place: Place): Found[] =>
  itemsFor(vaults, place).filter(({ match }) => match.rank <= 2);

/** In an order that using them does not disturb, so that repeating a shortcut visits each in turn. */
async function choose(
  tabId: number,
  candidates: Found[],
  advance: boolean,
): Promise<{ found: Found; position: string }> {
  const order = tabMemory<string[]>(tabId, 'order');
  const key = (ref: Ref) => `${ref.account} ${ref.id}`;
  const selection = await selectionIn(tabId).get();
  const earlier = (advance && (await order.get())) || [];
  const place = (found: Found) => earlier.indexOf(key(refOf(found))) + 1 || Infinity;
  const sorted = candidates.toSorted((a, b) => (place(a) === place(b) ? 0 : place(a) - place(b)));
  await order.set(sorted.map((found) => key(refOf(found))));
  const current = sorted.findIndex((found) => selection && key(refOf(found)) === key(selection));
  const position = current < 0 ? 0 : (current + Number(advance)) % sorted.length;
  const found = sorted[position];
  if (!found) throw new LatchkeyError('noMatch');
  return { found, position: sorted.length > 1 ? ` ${t('positionAmong', position + 1, sorted.length)}` : '' };
}

const describe = ({ item }: Found): string => (item.username ? `${item.name} (${item.username})` : item.name);

async function fill(
  vaults: Vault[],
  { tabId, frameId, origin }: Invocation,
  advance: boolean,
  consent: Consent,
): Promise<string> {
  const candidatesFor = (target: FillTarget) =>
    frameId === undefined || target.frameId === frameId
      ? closeMatches(vaults, target.place).filter(({ item }) => rolesToFill(item, target).length)
      : [];
  const hasCandidates = (target: FillTarget) => candidatesFor(target).length > 0;
  const targets = await surveyTab(tabId, hasCandidates);
  const target = targets.find(hasCandidates);
  if (!target) throw new LatchkeyError(targets.length ? 'noMatch' : 'noForm');
  const { found, position } = await choose(tabId, candidatesFor(target), advance);
  await select(tabId, refOf(found), origin);
  await fillTarget(refOf(found), target, { by: 'shortcut' }, consent);
  return t('filledNamed', describe(found)) + position;
}

async function copy(
  vaults: Vault[],
  { tabId, origin }: Invocation,
  what: (typeof COPIES)[keyof typeof COPIES],
  advance: boolean,
  consent: Consent,
) {
  // The top page alone: a site that frames a saved one must not steer what lands on the clipboard.
  const page = parseSite((await chrome.tabs.get(tabId)).url?.match(/^https?:.*/)?.[0] ?? '');
  const matches = page ? closeMatches(vaults, { page, top: page }) : [];
  const candidates = matches.filter(({ item }) => holds(item.type, what === 'code' ? 'totp' : 'password'));
  const selection = await selectionIn(tabId).get();
  const vault =
    selection?.origin === origin ? vaults.find(({ account }) => account.id === selection.account) : undefined;
  const item = selection && vault?.index.get(selection.id);
  const ownCodeItem = what === 'code' && candidates.length > 0 && !holds(item?.type ?? null, 'totp');
  if (vault && item && !ownCodeItem && !candidates.some((found) => found.item === item))
    candidates.unshift({ vault, item });

  const { found, position } = await choose(tabId, candidates, advance);
  if (!ownCodeItem || !item) await select(tabId, refOf(found), origin);
  await copyFromItem(found.vault, found.item.id, what, 'fill', consent);
  const copied = {
    password: t('copiedPasswordOf', describe(found)),
    username: t('copiedUsernameOf', describe(found)),
    code: t('copiedCodeOf', describe(found)),
  };
  return copied[what] + position;
}

const originOf = (url: string | undefined): string => URL.parse(url ?? '')?.origin ?? '';

export async function performCommand(invocation: Invocation, advance: boolean, consent: Consent): Promise<void> {
  const { command, tabId } = invocation;
  const vaults = await unlockedVaults();
  if (!vaults.length) throw new LatchkeyError('locked');
  // The tab may have moved on while the user typed their passphrase.
  if (originOf((await chrome.tabs.get(tabId)).url) !== invocation.origin) throw new LatchkeyError('pageChanged');
  const text = await (command === 'fill-login'
    ? fill(vaults, invocation, advance, consent)
    : copy(vaults, invocation, COPIES[command], advance, consent));
  await showNotice(tabId, text);
}

/** A shortcut or a context-menu entry. @param frameId the frame that was right-clicked. */
export function runCommand(command: Command, tab: chrome.tabs.Tab, frameId?: number): Promise<void> {
  const pressedAt = Date.now();
  return inOrder(async () => {
    if (tab.id === undefined) return;
    if (!(await allAccounts()).length) return chrome.runtime.openOptionsPage();
    const invocation: Invocation = { action: 'command', command, tabId: tab.id, frameId, origin: originOf(tab.url) };
    const lastPress = tabMemory<{ command: Command; at: number }>(tab.id, 'lastPress');
    const last = await lastPress.get();
    await Promise.all([lastPress.set({ command, at: pressedAt }), noteUse()]);
    try {
      await performCommand(
        invocation,
        last?.command === command && pressedAt - last.at < REPEAT_WITHIN_MS,
        new Consent(),
      );
    } catch (error) {
      if (needsUser(error)) await openPrompt(invocation);
      else await showNotice(tab.id, sentence(toProblem(error)));
    }
    await catchUp();
  });
}
