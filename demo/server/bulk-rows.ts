// Large vaults for benchmarks. The rows are plain JSON, so that they can be encrypted once and cached.
import { randomBytes, randomUUID } from 'node:crypto';
import { readPrivateKey } from 'openpgp';
import { encodeItem, secretText } from '../client/item-encoding';
import { ITEM_TYPES } from '../client/item-types';
import { type ProtectedKey, seal, unlock } from '../client/pgp';
import { activeSharedKey } from './control/items';
import type { SampleUser } from './control/people';
import { createResource } from './model/items';
import { generateMetadataKey } from './model/keys';
import { gpgkeyOf } from './model/users';
import { formatDate, type State } from './state';

export interface BulkRow {
  id: string;
  /** In clear, so that a benchmark knows what to search for. */
  name: string;
  uri: string;
  modified: string;
  metadata: string;
  secret: string;
  /** The metadata's session key, as a bundle holds it. */
  sessionKey: string;
  personal: boolean;
}

const TEAMS = [
  'Finance',
  'Design',
  'Support',
  'Research',
  'Sales',
  'Legal',
  'Platform',
  'Café',
  'Logistics',
  'Press',
  'Büro',
];
const SERVICES = [
  'Mail',
  'Wiki',
  'Billing',
  'Database',
  'Router',
  'Payroll',
  'Calendar',
  'Storage',
  'Analytics',
  'Tickets',
  'Registry',
  'Backup',
  'Chat',
];
const STAGES = ['production', 'staging', 'test', 'archive', 'europe', 'asia', 'americas'];
const AT_ONCE = 32;

const pick = (words: string[], index: number) => words[index % words.length] ?? '';

/** An armored private key for `encryptBulkRows` and for the server's `metadataKey` option. */
export const makeMetadataKey = async (): Promise<string> => (await generateMetadataKey()).armor();

/** Distinct `v5-default` logins, newest first. Without a `metadataKey` they are personal, under the owner's key. */
export async function encryptBulkRows(
  ownerKeys: ProtectedKey,
  metadataKey: string | null,
  count: number,
): Promise<BulkRow[]> {
  const owner = await unlock(ownerKeys);
  const shared = metadataKey ? [await readPrivateKey({ armoredKey: metadataKey })] : [];
  const started = Date.now();

  async function encryptRow(index: number): Promise<BulkRow> {
    const [team, service, stage] = [pick(TEAMS, index), pick(SERVICES, index), pick(STAGES, index)];
    const name = `${team} ${service} ${stage} ${index}`;
    const uri = `https://${service.toLowerCase()}.site${index}.test/login`;
    const item = encodeItem('v5-default', {
      name,
      username: `sample${index}@example.test`,
      uris: [uri],
      description: index % 3 === 0 ? `${service} account of the ${team} team, for ${stage}` : undefined,
      password: randomBytes(15).toString('base64'),
    });
    const sessionKey = randomBytes(32);
    return {
      id: randomUUID(),
      name,
      uri,
      modified: formatDate(new Date(started - (index + 1) * 1000)),
      metadata: await seal(JSON.stringify(item.metadata), shared[0] ?? owner, {
        signers: [owner, ...shared],
        sessionKey,
      }),
      secret: await seal(secretText(item), owner, { signers: [owner] }),
      personal: !metadataKey,
      sessionKey: `9:${sessionKey.toString('hex').toUpperCase()}`,
    };
  }

  const rows: BulkRow[] = [];
  while (rows.length < count) {
    const batch = Array.from({ length: Math.min(AT_ONCE, count - rows.length) }, (_, offset) => rows.length + offset);
    rows.push(...(await Promise.all(batch.map(encryptRow))));
  }
  return rows;
}

export function addBulkItems(state: State, owner: SampleUser, rows: BulkRow[]): void {
  const shared = { metadata_key_id: activeSharedKey(state).id, metadata_key_type: 'shared_key' as const };
  const own = { metadata_key_id: gpgkeyOf(state, owner.id)?.id, metadata_key_type: 'user_key' as const };
  const resource_type_id = ITEM_TYPES['v5-default'].id;
  for (const { id, metadata, modified, secret, personal } of rows) {
    const key = personal ? own : shared;
    createResource(state, owner.id, { id, created: modified, modified, resource_type_id, metadata, ...key }, secret);
  }
}

/** Stores the bundle that the official extension would have left after reading these rows. */
export async function addSessionKeyBundle(state: State, owner: SampleUser, rows: BulkRow[]): Promise<void> {
  const key = await unlock(owner);
  const session_keys = rows.map(({ id, sessionKey, modified }) => ({
    foreign_model: 'Resource',
    foreign_id: id,
    session_key: sessionKey,
    modified,
  }));
  const text = JSON.stringify({ object_type: 'PASSBOLT_SESSION_KEYS', session_keys });
  const data = await seal(text, key, { signers: [key], date: state.now() });
  state.store.sessionKeys.add({ ...state.dated(), user_id: owner.id, data });
}
