import { unlessMissing } from '../../passbolt/api';
import { toServerDate } from '../../passbolt/envelope';
import { pageOf, Pager } from '../../passbolt/paging';
import {
  createResource,
  deleteResource,
  getResource,
  getResourceWithSecret,
  type Resource,
  type ResourceBody,
  resourceList,
} from '../../passbolt/resources';
import { persist } from '../../passbolt/retry';
import { encrypt } from '../../pgp/messages';
import { ignore } from '../../primitives/async';
import { without } from '../../primitives/collections';
import { Consent } from '../../problems/consent';
import { hasCode } from '../../problems/errors';
import { OWNER } from '../../rules/permission-levels';
import type { Content, Original } from '../items/content';
import { encodeMetadata, encodeSecret, NO_ORIGINAL } from '../items/encode';
import { digestOf, type Item, secondsOf } from '../items/item';
import { type Slug, withTotp } from '../items/types';
import { assertValid } from '../items/validate';
import { absorbRow, forgetRow } from '../sync/rows';
import { ownEncryptionKey } from '../trust/pins';
import { lazyRecord, type Vault } from '../vault';
import { describeForServer } from './body';
import { type ContentMarks, marksOf } from './content-marks';
import { expiryOfNew } from './expiry';

export interface NewItem {
  type: Slug;
  content: Content;
  folderId: string | null;
  personal: boolean;
  /** For an item that is made anew from an earlier one. */
  original?: Original;
}

/** A create that may have reached the server. */
interface Intent {
  body: ResourceBody;
  /** Unix seconds by the server's clock, just before the first try. */
  since: number;
  /** The item, once it is known to have landed. */
  id?: string;
  /** Of what was last saved under this key. Format 1 did not keep them. */
  marks?: ContentMarks;
}

const CLOCK_MARGIN_SECONDS = 3;
const NEWEST_ROWS = 50;

export const intentsRecord = lazyRecord<Record<string, Intent>>('intents', () => ({}));

async function buildBody(vault: Vault, item: NewItem, consent: Consent): Promise<ResourceBody> {
  const { content, folderId, personal, original = NO_ORIGINAL } = item;
  const type = withTotp(item.type, content.totp !== null);
  assertValid(type, content);
  const expires = expiryOfNew(vault, content.expires);
  const data = await encrypt(encodeSecret(type, content, original), await ownEncryptionKey(vault), [await vault.key()]);
  return {
    ...(await describeForServer(
      vault,
      { type, visible: content, metadata: encodeMetadata(type, content, original), personal },
      consent,
    )),
    ...(folderId && { folder_parent_id: folderId }),
    ...(expires && { expired: toServerDate(new Date(expires)) }),
    secrets: [{ user_id: vault.account.userId, data }],
  };
}

async function rowsSince(vault: Vault, since: number): Promise<Resource[]> {
  const isRecent = ({ modified }: Resource) => secondsOf(modified) >= since;
  const { rows: newest, total } = await pageOf(vault.api, resourceList(), NEWEST_ROWS, 1);
  if (total <= NEWEST_ROWS || !newest.every(isRecent)) return newest.filter(isRecent);
  const recent = new Map<string, Resource>();
  for await (const { rows } of new Pager(vault.api, resourceList(), NEWEST_ROWS * 10).batches()) {
    for (const row of rows.filter(isRecent)) recent.set(row.id, row);
    if (!rows.every(isRecent)) break;
  }
  return [...recent.values()];
}

const sameText = (a: string | null | undefined, b: string | undefined) => a?.trim() === b?.trim();

/** The rows that this very request made. Encryption is random, so an equal ciphertext proves it. */
async function rowsMadeBy(vault: Vault, { body, since }: Intent, exceptId?: string): Promise<Resource[]> {
  const own = (await rowsSince(vault, since)).filter(
    (row) => row.created_by === vault.account.userId && row.id !== exceptId,
  );
  if ('metadata' in body) return own.filter((row) => sameText(row.metadata, body.metadata));
  const named = own.filter((row) => sameText(row.name, body.name) && sameText(row.username ?? '', body.username ?? ''));
  const withSecrets = await Promise.all(named.map(({ id }) => getResourceWithSecret(vault.api, id)));
  return withSecrets.filter((row) => sameText(row.secrets?.[0]?.data, body.secrets?.[0]?.data));
}

/** Whether the index has something like it, which spares a request for a create that never landed. */
function seemsLanded(vault: Vault, { body, since }: Intent): boolean {
  const digests = 'metadata' in body ? [body.metadata, body.metadata.trim()].map(digestOf) : [];
  const isLike = (item: Item) => ('metadata' in body ? digests.includes(item.digest) : sameText(item.name, body.name));
  return vault.index.all().some((item) => item.modified >= since && isLike(item));
}

/** Notes the item of each create whose reply was lost, before an edit replaces the ciphertext that tells it. */
export async function recogniseCreated(vault: Vault): Promise<void> {
  const intents = await intentsRecord(vault);
  for (const intent of Object.values(intents.value)) {
    if (intent.id || !seemsLanded(vault, intent)) continue;
    const [landed, twin] = await rowsMadeBy(vault, intent);
    // Twins are left to `createOnce`, which may be choosing between them right now.
    if (!landed || twin) continue;
    intent.id ??= landed.id;
    await intents.save();
  }
}

async function removeTwins(vault: Vault, twins: Resource[]): Promise<void> {
  for (const { id } of twins) {
    await deleteResource(vault.api, id);
    forgetRow(vault, id);
  }
}

/**
 * Creates an item once, however often it is called with the same key: the request is noted on disk before it is sent,
 * and looked for on the server before it is sent again. Call `finishCreate` when the key will not be used again.
 * @returns `earlier` when a former call made the item, perhaps with other content.
 */
export async function createOnce(
  vault: Vault,
  key: string,
  item: NewItem,
  consent: Consent,
): Promise<{ item: Item; earlier: boolean }> {
  const intents = await intentsRecord(vault);
  const formerIntent = intents.value[key];
  const earlier =
    formerIntent?.id && (await persist(() => unlessMissing(getResource(vault.api, formerIntent.id ?? ''))));
  if (earlier) return { item: await absorbRow(vault, earlier), earlier: true };
  const made = await persist(async () => {
    const pending = intents.value[key];
    const [landed, ...twins] = pending ? await rowsMadeBy(vault, pending) : [];
    if (landed) {
      await removeTwins(vault, twins);
      return { item: await absorbRow(vault, landed), earlier: pending === formerIntent };
    }
    const since = Math.floor(vault.now().getTime() / 1000) - CLOCK_MARGIN_SECONDS;
    const intent =
      pending && pending !== formerIntent
        ? pending
        : { body: await buildBody(vault, item, consent), since, marks: await marksOf(vault, item.content) };
    await intents.save({ ...intents.value, [key]: intent });
    const row = await createResource(vault.api, intent.body).catch(async (error: unknown) => {
      if (hasCode(error, 'rejected', 'forbidden')) await finishCreate(vault, key);
      throw error;
    });
    // A browser repeats a request unasked when a kept-alive connection dies before the reply, and both may land.
    await persist(async () => removeTwins(vault, await rowsMadeBy(vault, intent, row.id))).catch(ignore);
    return { item: await absorbRow(vault, { ...row, permission: { type: OWNER } }), earlier: false };
  });
  // From here on the item may be rewritten, and then only its id tells that it is ours.
  const intent = intents.value[key];
  if (intent) await intents.save({ ...intents.value, [key]: { ...intent, id: made.item.id } });
  return made;
}

/** The item of this key has been brought up to `content`, which later changes are then told from. */
export async function advanceCreate(vault: Vault, key: string, content: Content): Promise<void> {
  const [intents, marks] = await Promise.all([intentsRecord(vault), marksOf(vault, content)]);
  const intent = intents.value[key];
  if (intent) await intents.save({ ...intents.value, [key]: { ...intent, marks } });
}

export async function finishCreate(vault: Vault, key: string): Promise<void> {
  const intents = await intentsRecord(vault);
  if (intents.value[key]) await intents.save(without(intents.value, key));
}
