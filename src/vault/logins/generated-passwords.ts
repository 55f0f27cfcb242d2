import { optionsFromPolicy } from '../../generator/index';
import { catalogRecord } from '../account/catalog';
import { lazyRecord, type Vault } from '../vault';

export interface GeneratedPassword {
  value: string;
  site: string;
  at: number;
}

const MAX_REMEMBERED = 50;

export const generatedRecord = lazyRecord<GeneratedPassword[]>('generated', () => []);

export const generatorPolicy = (vault: Vault) => optionsFromPolicy(catalogRecord(vault).value?.policies.password);

export function defaultOptions(vault: Vault) {
  const policy = generatorPolicy(vault);
  return policy[policy.preferred];
}

/** Call before the password goes anywhere, so that it is not lost if saving the login fails. */
export async function rememberGenerated(vault: Vault, value: string, site: string): Promise<void> {
  const recent = await generatedRecord(vault);
  const others = recent.value.filter((entry) => entry.value !== value);
  await recent.save([{ value, site, at: Date.now() }, ...others].slice(0, MAX_REMEMBERED));
}
