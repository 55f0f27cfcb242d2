import { getServerSettings, hasPlugin } from '../../passbolt/discovery';
import { listMetadataKeys } from '../../passbolt/metadata';
import { getPolicies, UNKNOWN_POLICIES } from '../../passbolt/policies';
import { isTransient } from '../../passbolt/transport';
import { displayName, getMe, User } from '../../passbolt/users';
import { ignore, sleep } from '../../primitives/async';
import { sameJson } from '../../primitives/collections';
import { hasCode } from '../../problems/errors';
import { type Catalog, type CatalogPart, catalogRecord, changeCatalog } from '../account/catalog';
import { fetchFolders } from '../folders/folder-rows';
import { noticeMetadataKeys } from '../trust/metadata-keys';
import { pinsRecord } from '../trust/pins';
import type { Vault } from '../vault';

/** A silent server should fail the write itself, and not be waited for twice. */
const PATIENCE_FOR_RULES_MS = 3000;

async function keepAccountName(vault: Vault, me: User): Promise<void> {
  const [name, { username }] = [displayName(me), me];
  if (vault.account.name !== name || vault.account.username !== username)
    await vault.platform.updateAccount({ name, username });
}

/** A failure of one request, where a lock or a refused login would fail them all. */
export const failsAlone = (error: unknown): boolean =>
  isTransient(error) || hasCode(error, 'rejected', 'forbidden', 'notFound');

const standingOf = ({ role, groups_users, is_mfa_enabled, account_recovery_user_setting }: User): Catalog['me'] => ({
  admin: role?.name === 'admin',
  manager: groups_users.some(({ is_admin }) => is_admin),
  mfa: Boolean(is_mfa_enabled),
  groups: groups_users.flatMap(({ group_id }) => group_id ?? []),
  recovery: account_recovery_user_setting?.status,
});

/**
 * Resolves once the keys and rules are in force, which is all that items wait for. `saved` follows with the rest.
 * A part that the server fails to give stays as it was last known, and is named in `missing`.
 * @param onSettings is given the server's settings as soon as they are known.
 */
export async function loadCatalog(
  vault: Vault,
  onSettings?: (settings: Catalog['policies']['settings']) => void,
): Promise<{ catalog: Catalog; saved: Promise<unknown> }> {
  const { api } = vault;
  const record = catalogRecord(vault);
  const known = record.value?.policies ?? UNKNOWN_POLICIES;
  const missing: CatalogPart[] = [];
  const goWithout = (part: CatalogPart, error: unknown): undefined => {
    if (!failsAlone(error)) throw error;
    missing.push(part);
  };
  const attempt = <T>(part: CatalogPart, request: Promise<T>) =>
    request.catch((error: unknown) => goWithout(part, error));

  const asking = attempt('me', getMe(api));
  asking.catch(ignore);
  const given = await attempt('settings', getServerSettings(api));
  const settings = given ?? (known.settings.app.url ? known.settings : undefined);
  if (settings) onSettings?.(settings);
  const folders = settings && hasPlugin(settings, 'folders') ? attempt('folders', fetchFolders(vault)) : undefined;
  folders?.catch(ignore);
  const [me, policies, metadataKeys] = await Promise.all([
    asking,
    settings ? getPolicies(api, settings, known, goWithout) : known,
    // Without the settings the keys are still asked for, since no shared item can be listed without them.
    !settings || hasPlugin(settings, 'metadata') ? attempt('metadataKeys', listMetadataKeys(api)) : [],
    // Read from the disk meanwhile, for the next step.
    pinsRecord(vault),
  ]);
  if (metadataKeys) await noticeMetadataKeys(vault, metadataKeys);
  const catalog: Catalog = {
    me: me ? standingOf(me) : (record.value?.me ?? { admin: false, manager: false, mfa: false }),
    policies,
    metadataKeys: metadataKeys ?? record.value?.metadataKeys ?? [],
    folders: (folders && record.value?.folders) ?? [],
    missing,
  };
  record.value = catalog;
  const keepRest = async () => {
    await (await folders)?.keep();
    await Promise.all([record.save(), me && keepAccountName(vault, me)]);
    vault.platform.changed();
  };
  const saved = keepRest();
  saved.catch(ignore);
  return { catalog, saved };
}

export async function refreshCatalog(vault: Vault): Promise<Catalog> {
  const { catalog, saved } = await loadCatalog(vault);
  await saved;
  return catalog;
}

/** Fetches it only if no sync has yet. */
export const catalogOf = async (vault: Vault): Promise<Catalog> => catalogRecord(vault).value ?? refreshCatalog(vault);

/** Reads the user's role and groups again. @returns whether the groups have changed. */
export async function refreshGroups(vault: Vault): Promise<boolean> {
  const known = catalogRecord(vault).value?.me;
  const me = await getMe(vault.api).then(standingOf, (error: unknown) =>
    failsAlone(error) ? known : Promise.reject(error),
  );
  if (!me || sameJson(me, known)) return false;
  await changeCatalog(vault, { me });
  vault.platform.changed();
  return !sameJson(me.groups?.toSorted(), known?.groups?.toSorted());
}

/** Before a write, which should obey the rules of the moment. One that the server fails to give stays as last known. */
export async function refreshRules(vault: Vault): Promise<void> {
  const known = catalogRecord(vault).value?.policies;
  if (!known) return;
  const reading = Promise.all([
    getPolicies(vault.api, known.settings, known, ignore),
    refreshGroups(vault).catch(ignore),
  ]);
  const [policies] = (await Promise.race([reading, sleep(PATIENCE_FOR_RULES_MS)])) ?? [];
  if (!policies || sameJson(policies, known)) return;
  await changeCatalog(vault, { policies });
  vault.platform.changed();
}
