import { toServerDate } from '../../passbolt/envelope';
import { getResourcePermissions } from '../../passbolt/permissions';
import { getResource, type Resource } from '../../passbolt/resources';
import { Consent } from '../../problems/consent';
import { LatchkeyError } from '../../problems/errors';
import { UPDATE } from '../../rules/permission-levels';
import { assertLevel, assertMay } from '../account/rights';
import { EMPTY_CONTENT } from '../items/content';
import { encodeMetadata, NO_ORIGINAL } from '../items/encode';
import { typeOfRow } from '../items/item';
import { notesOn } from '../items/item-notes';
import { type Slug, UPGRADES } from '../items/types';
import { absorbRow, readMetadata } from '../sync/rows';
import { machineKeysFor } from '../trust/metadata-keys';
import { signerOf } from '../trust/signatures';
import { areKnownSites, newDomains } from '../trust/since-last-use';
import type { Vault } from '../vault';
import { describeForServer, staysPersonal } from './body';
import { inTurn } from './in-turn';
import { absorbWritten, putUnlessChanged } from './put';

interface Rewrite {
  type?: Slug;
  personal?: boolean;
  expired?: string;
}

/** Writes a row's metadata anew without reading its secret. The text is kept as it is. */
async function rewrite(vault: Vault, row: Resource, change: Rewrite, consent: Consent): Promise<void> {
  const { described, message } = await readMetadata(vault, row);
  const item = await absorbRow(vault, row, described);
  const type = change.type ?? item.type;
  if (!type) throw new LatchkeyError('unknownType');
  assertLevel(item.level, UPDATE);
  const signer = message ? await signerOf(vault, message, consent, await machineKeysFor(vault, row)) : null;
  consent.require(newDomains(item, notesOn(vault, item.id), signer));
  const metadata = message?.text ?? encodeMetadata(type, { ...EMPTY_CONTENT, ...described }, NO_ORIGINAL);
  const personal = change.personal ?? staysPersonal(vault, row, item.name, consent);
  const body = await describeForServer(
    vault,
    {
      type,
      visible: described,
      metadata,
      personal,
      unvouched: !signer && (Boolean(message) || !areKnownSites(item, notesOn(vault, item.id))),
    },
    consent,
  );
  const saved = await putUnlessChanged(vault, row, {
    ...body,
    ...(change.expired && { expired: change.expired }),
  });
  await absorbWritten(vault, row, saved);
}

/** Nobody else could read metadata under the user's own key, so it moves before an item is shared. */
export async function moveToSharedKey(vault: Vault, row: Resource, consent: Consent): Promise<void> {
  if (row.metadata_key_type === 'user_key') await rewrite(vault, row, { personal: false }, consent);
}

export const upgradeItem = (vault: Vault, id: string, consent: Consent): Promise<void> =>
  inTurn(vault, id, async () => {
    assertMay(vault, 'upgrade');
    const row = await getResource(vault.api, id);
    const slug = typeOfRow(row);
    const type = slug && UPGRADES[slug];
    if (!type) return void (await absorbRow(vault, row));
    // The server calls an item personal even if a group of one has it, and then refuses a personal key for it.
    const permissions = await getResourcePermissions(vault.api, id);
    await rewrite(vault, row, { type, personal: permissions.length === 1 && permissions[0]?.aro === 'User' }, consent);
  });

export const expireItem = (vault: Vault, id: string, consent: Consent): Promise<void> =>
  inTurn(vault, id, async () => {
    assertMay(vault, 'expiryDates');
    await rewrite(vault, await getResource(vault.api, id), { expired: toServerDate(vault.now()) }, consent);
  });
