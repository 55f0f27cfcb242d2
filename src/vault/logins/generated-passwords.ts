import { optionsFromPolicy } from '../../generator/index';
import type { GeneratorOptions, PolicyOptions } from '../../generator/options';
import { catalogRecord } from '../account/catalog';
import { may } from '../account/rights';
import { lazyRecord, type Vault } from '../vault';

export interface GeneratedPassword {
  value: string;
  site: string;
  at: number;
}

const MAX_REMEMBERED = 50;

export const generatedRecord = lazyRecord<GeneratedPassword[]>('generated', () => []);

const chosenOptionsRecord = lazyRecord<Partial<PolicyOptions>>('generatorOptions', () => ({}));

/** The server's policy, under the user's last choices where their role lets them choose. */
export async function generatorPolicy(vault: Vault): Promise<PolicyOptions> {
  const policy = optionsFromPolicy(catalogRecord(vault).value?.policies.password);
  return may(vault, 'generatorSettings') ? { ...policy, ...(await chosenOptionsRecord(vault)).value } : policy;
}

/** @param wanted counts only if the user's role may choose. */
export async function optionsInForce(vault: Vault, wanted?: GeneratorOptions): Promise<GeneratorOptions> {
  const policy = await generatorPolicy(vault);
  return (may(vault, 'generatorSettings') && wanted) || policy[policy.preferred];
}

export async function rememberOptions(vault: Vault, options: GeneratorOptions): Promise<void> {
  const chosen = await chosenOptionsRecord(vault);
  await chosen.save({ ...chosen.value, preferred: options.kind, [options.kind]: options });
}

/** Call before the password goes anywhere, so that it is not lost if saving the login fails. */
export async function rememberGenerated(vault: Vault, value: string, site: string): Promise<void> {
  const recent = await generatedRecord(vault);
  const others = recent.value.filter((entry) => entry.value !== value);
  await recent.save([{ value, site, at: Date.now() }, ...others].slice(0, MAX_REMEMBERED));
}
