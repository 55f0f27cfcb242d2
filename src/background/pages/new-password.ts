import { generate } from '../../generator/index';
import type { GeneratorOptions } from '../../generator/options';
import type { Payload } from '../../messages/table';
import type { MenuPassword } from '../../messages/views';
import { LatchkeyError } from '../../problems/errors';
import { may } from '../../vault/account/rights';
import { isForeignFrame } from '../../vault/find/matching';
import {
  generatorPolicy,
  optionsInForce,
  rememberGenerated,
  rememberOptions,
} from '../../vault/logins/generated-passwords';
import { Vault } from '../../vault/vault';
import { tabMemory } from '../browser/memory';
import { unlockedVaults, vaultOf } from '../vaults';
import { deliver } from './fill';
import { type FillTarget, inPrivate, surveyTab } from './frames';

/** The password that a tab's menu shows, and the options that the user chose for it. */
const previewIn = (tabId: number) =>
  tabMemory<{ menu: string; value: string; chosen?: GeneratorOptions }>(tabId, 'preview');

async function firstVault(): Promise<Vault> {
  const [vault] = await unlockedVaults();
  if (!vault) throw new LatchkeyError('locked');
  return vault;
}

/** Makes a password that obeys the field's own rules. */
export async function previewPassword(
  menu: string,
  target: FillTarget,
  chosen?: GeneratorOptions,
): Promise<MenuPassword> {
  const vault = await firstVault();
  const { rules, minLength = -1, maxLength = -1 } = target.form.newPassword ?? {};
  const declared = (length: number) => (length > 0 ? length : undefined);
  const [options, policy] = await Promise.all([optionsInForce(vault, chosen), generatorPolicy(vault)]);
  const { value } = generate(options, { rules, minLength: declared(minLength), maxLength: declared(maxLength) });
  await previewIn(target.tabId).set({ menu, value, chosen });
  return { value, choices: may(vault, 'generatorSettings') ? { options, policy } : null };
}

async function fillNew(vault: Vault, target: FillTarget, value: string): Promise<void> {
  if (!inPrivate(target)) await rememberGenerated(vault, value, target.place.page.host);
  await deliver(target, Promise.resolve({ 'new-password': value }));
}

/** The options are remembered only now, after a pick that the page cannot have staged. */
export async function fillPreviewed(menu: string, target: FillTarget): Promise<void> {
  const [vault, preview] = await Promise.all([firstVault(), previewIn(target.tabId).get()]);
  if (preview?.menu !== menu) throw new LatchkeyError('pageChanged');
  await previewIn(target.tabId).set(undefined);
  if (preview.chosen) await rememberOptions(vault, preview.chosen);
  await fillNew(vault, target, preview.value);
}

/** For the popup's generator. */
export async function fillNewPassword({ account, tabId, value }: Payload<'fillNewPassword'>): Promise<void> {
  const takesIt = ({ form, place }: FillTarget) => form.roles.includes('new-password') && !isForeignFrame(place);
  const target = (await surveyTab(tabId, { enough: takesIt })).find(takesIt);
  if (!target) throw new LatchkeyError('noForm');
  await fillNew(await vaultOf(account), target, value);
}
