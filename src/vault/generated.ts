import { optionsFromPolicy } from './generator/index';
import type { Vault } from './vault';

const MAX_REMEMBERED = 50;

export const generatorPolicy = (vault: Vault) => optionsFromPolicy(vault.catalog.value?.policies.password);

export function defaultOptions(vault: Vault) {
  const policy = generatorPolicy(vault);
  return policy[policy.preferred];
}

/** Call before the password goes anywhere, so that it is not lost if saving the login fails. */
export async function rememberGenerated(vault: Vault, value: string, site: string): Promise<void> {
  const recent = await vault.generated();
  const others = recent.value.filter((entry) => entry.value !== value);
  await recent.save([{ value, site, at: Date.now() }, ...others].slice(0, MAX_REMEMBERED));
}
