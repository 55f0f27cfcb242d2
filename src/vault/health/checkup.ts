import { isExposedHttp } from '../../passbolt/address';
import { IDS_PER_REQUEST, listResourcePermissions } from '../../passbolt/resources';
import { chunks } from '../../primitives/collections';
import type { Problem } from '../../problems/errors';
import { isExpired } from '../../rules/item-state';
import { peopleBehind, toGrants } from '../access/changes';
import { AccessReview } from '../access/review';
import { parseSite } from '../find/sites';
import { openMany } from '../read/open-item';
import { describeRecipient } from '../trust/pins';
import { perVault, type Vault } from '../vault';

/** What the health page needs to know about one item. It rates the password itself, with a library too large for the worker. */
export interface Checkup {
  id: string;
  password: string;
  expired: boolean;
  plainHttp: boolean;
  unverified: boolean;
  /** People with access whose key is expired or revoked. */
  unfitKeys: string[];
  problem: Problem | null;
}

const scans = perVault(() => ({ review: undefined as AccessReview | undefined }));

async function unfitKeysByItem(vault: Vault, review: AccessReview, ids: string[]): Promise<Map<string, string[]>> {
  const names = new Map<string, string[]>();
  for (const batch of chunks(
    ids.filter((id) => !vault.index.get(id)?.personal),
    IDS_PER_REQUEST,
  )) {
    for (const { id, permissions } of await listResourcePermissions(vault.api, batch)) {
      const people = peopleBehind(toGrants(permissions), review.groups);
      const recipients = await Promise.all(
        review.users.filter((user) => people.has(user.id)).map((user) => describeRecipient(vault, user)),
      );
      names.set(
        id,
        recipients.filter(({ keyState }) => keyState === 'expired' || keyState === 'revoked').map(({ name }) => name),
      );
    }
  }
  return names;
}

/** Reads these items' secrets, which the server logs. @param first starts a scan, with the directory as it is now. */
export async function checkItems(vault: Vault, ids: string[], first: boolean): Promise<Checkup[]> {
  const scan = scans(vault);
  if (first || !scan.review) scan.review = await AccessReview.start(vault);
  const unfitKeys = await unfitKeysByItem(vault, scan.review, ids);
  return (await openMany(vault, ids)).map((read) => {
    const opened = 'opened' in read ? read.opened : undefined;
    const item = vault.index.get(read.id);
    return {
      id: read.id,
      password: opened?.content.password ?? '',
      expired: item !== undefined && isExpired(item, vault.now().getTime()),
      plainHttp: (item?.uris ?? []).flatMap((uri) => parseSite(uri)?.origin ?? []).some(isExposedHttp),
      unverified: opened?.signer === null,
      unfitKeys: unfitKeys.get(read.id) ?? [],
      problem: 'problem' in read ? read.problem : null,
    };
  });
}
