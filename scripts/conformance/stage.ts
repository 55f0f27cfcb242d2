// What happened on the recorded server before and between the recorded exchanges, done here in the store.
// Nothing in this file touches a reply: it only brings about the situation that an exchange's note describes.
import { isV5, ITEM_TYPES, type Slug } from '../../demo/client/item-types';
import { unlock } from '../../demo/client/pgp';
import { newPermission, usersOf } from '../../demo/server/model/access';
import { addSecrets, createResource, replaceSecrets } from '../../demo/server/model/items';
import { addMetadataKey, copyOf, handOverKeys, welcome } from '../../demo/server/model/metadata-keys';
import { issueToken } from '../../demo/server/model/tokens';
import { createUser, gpgkeyOf, setUserKey } from '../../demo/server/model/users';
import type { State } from '../../demo/server/state';
import type { TokenRow } from '../../demo/server/store';
import type { Aliases } from './aliases';
import { dig, type Exchange, type Recordings } from './recordings';

const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/g;

const pathIds = ({ request }: Exchange) => [...(request.path.match(UUID) ?? [])];
const pathId = (exchange: Exchange) => pathIds(exchange)[0] ?? '';
const posted = ({ request }: Exchange, path: string) => String(dig(request.body, path));
const cookie = ({ request }: Exchange, name: string) =>
  new RegExp(`${name}=([^;]*)`).exec(request.headers?.cookie ?? '')?.[1] ?? '';

export function createStage(state: State, recordings: Recordings, aliases: Aliases) {
  const { store, settings } = state;
  const idOf = (name: string) => aliases.translate(recordings.user(name).id);
  const keyOf = (name: string) => unlock(recordings.privateKey(name));
  const later = (label: string) => recordings.exchanges.filter((exchange) => exchange.label === label);
  const first = <Row>(rows: Map<string, Row>) => [...rows.keys()][0] ?? '';
  const token = (type: TokenRow['type'], userId: string, id: string, more: Partial<TokenRow> = {}) =>
    issueToken(state, type, userId, { id, ...more });
  const refreshToken = (name: string) => (exchange: Exchange) =>
    token('refresh', idOf(name), posted(exchange, 'refresh_token'));
  const webSession = (exchange: Exchange) => store.webSessions.set(cookie(exchange, 'passbolt_session'), idOf('ecc'));
  const mailedToken = (exchange: Exchange) =>
    aliases.learn(pathIds(exchange)[1], state.mailbox.at(-1)?.link.match(UUID)?.[1]);
  const everyonesSecret = (id: string) => new Map([...usersOf(state, id)].map((userId) => [userId, 'unread']));

  async function addUser(name: string): Promise<void> {
    const { id, username, totp_secret } = recordings.user(name);
    const key = await keyOf(name);
    const [first_name = '', last_name = ''] = key.getUserIDs()[0]?.split(' ') ?? [];
    const user = createUser(state, { id, username, first_name, last_name, role: name === 'admin' ? 'admin' : 'user' });
    Object.assign(user, { totpSecret: totp_secret, last_logged_in: state.timestamp() });
    await setUserKey(state, user, key);
    await welcome(state, id);
  }

  function invitation(userId: string, tokenId: string, more?: Partial<TokenRow>): void {
    if (store.users.has(userId)) return;
    createUser(state, {
      id: userId,
      username: `${userId}@example.test`,
      first_name: 'Sample',
      last_name: 'Guest',
      role: 'user',
    });
    token('setup', userId, tokenId, more);
  }

  /** The server never reads a stored message, so plain words stand for them. */
  function resource(id: string, slug: Slug, owner = 'ecc', keyType: 'user_key' | 'shared_key' = 'shared_key'): void {
    const keyId = keyType === 'user_key' ? gpgkeyOf(state, idOf(owner))?.id : first(store.metadataKeys);
    const members = isV5(slug)
      ? { metadata: 'unread', metadata_key_id: keyId, metadata_key_type: keyType }
      : { name: 'Sample', username: null, uri: null, description: null };
    createResource(state, idOf(owner), { id, resource_type_id: ITEM_TYPES[slug].id, ...members }, 'unread');
  }

  /** Rows without a clear name come in no set order, so the recorded ones are put where the recorded page was. */
  function lineUp({ response }: Exchange): void {
    const ids = (dig(response.body, 'body') as { id: string }[]).map(({ id }) => aliases.translate(id));
    const offset = (Number(dig(response.body, 'header.pagination.page')) - 1) * ids.length;
    const rows = [...store.resources.values()];
    const others = rows.filter(({ id, metadata }) => metadata && !ids.includes(id));
    for (const row of [...rows.filter(({ id }) => ids.includes(id)), ...others.slice(offset)]) {
      store.resources.delete(row.id);
      store.resources.set(row.id, row);
    }
  }

  const steps: Record<string, (exchange: Exchange) => unknown> = {
    '01:0': async () => {
      const { id } = addMetadataKey(state, await keyOf('metadata'), idOf('admin'));
      for (const name of ['admin', 'ecc', 'rsa', 'mfa']) await addUser(name);
      store.metadataPrivateKeys.delete(copyOf(state, id, idOf('admin'))?.id ?? '');
      await handOverKeys(state, idOf('admin'), { id: idOf('admin'), key: await keyOf('admin') });
      const allowed = ['folders', 'tags', 'comments'].map((kind) => [`allow_creation_of_v5_${kind}`, true]);
      Object.assign(settings.metadataTypes, Object.fromEntries(allowed));
    },
    '03:10': ({ pgp }) => store.usedVerifyTokens.add(pgp?.[0]?.plaintext.match(UUID)?.[0] ?? ''),
    '04:0': refreshToken('ecc'),
    '04:8': (exchange) =>
      token('refresh', idOf('ecc'), aliases.translate(posted(exchange, 'refresh_token')), { expires: 0 }),
    '05:0': refreshToken('ecc'),
    '05:4': refreshToken('ecc'),
    '06:14': refreshToken('ecc'),
    '07:0': webSession,
    '07:6': webSession,
    '08:16': (exchange) =>
      token('mfa', idOf('mfa'), cookie(exchange, 'passbolt_mfa'), { accessToken: 'an earlier one' }),
    '09:0': () => later('09:6').map(refreshToken('mfa')),
    '14:8': (exchange) => resource(pathId(exchange), 'totp'),
    '15:8': (exchange) => resource(pathId(exchange), 'password-string'),
    '17:1': (exchange) => resource(pathId(exchange), 'v5-default', 'ecc', 'user_key'),
    '18:9': (exchange) => {
      const row = store.resources.get(pathId(exchange));
      for (let edit = 0; row && edit < 3; edit++) replaceSecrets(state, row, idOf('ecc'), everyonesSecret(row.id));
    },
    '18:11': (exchange) => {
      const ofGroup = store.permissions.of(pathId(exchange)).find(({ aro }) => aro === 'Group');
      aliases.learn(posted(exchange, 'permissions.0.id'), ofGroup?.id);
      store.secretReads.push({ resource_id: pathId(exchange), user_id: idOf('admin') });
    },
    '19:0': ({ response }) => {
      const id = String(dig(response.body, 'body.dry-run.SecretsNeeded.0.Secret.resource_id'));
      resource(id, 'v5-default', 'rsa');
      store.permissions.add(newPermission(state, id, { aro: 'Group', aro_foreign_key: first(store.groups), type: 7 }));
      addSecrets(state, id, idOf('rsa'), new Map([[idOf('admin'), 'unread']]));
    },
    '22:2': lineUp,
    '22:3': lineUp,
    '24:1': mailedToken,
    '24:12': (exchange) => invitation(pathId(exchange), pathIds(exchange)[1] ?? '', { expires: 0 }),
    '25:4': mailedToken,
    '25:8': (exchange) => token('recover', idOf('ecc'), posted(exchange, 'authentication_token.token')),
    '26': (exchange) =>
      pathId(exchange) && invitation(pathId(exchange), posted(exchange, 'authentication_token.token')),
    '28:0': () => later('28:2').map(refreshToken('new')),
    '29:1': () => addUser('zk'),
    '29:3': (exchange) => resource(pathId(exchange), 'v5-default'),
    '29:7': () => (settings.metadataKeys.allow_usage_of_personal_keys = false),
    '29:8': () => (settings.metadataTypes.allow_creation_of_v4_resources = false),
    '29:9': (exchange) => {
      resource(pathId(exchange), 'password-and-description');
      settings.metadataKeys.allow_usage_of_personal_keys = true;
      settings.metadataTypes.allow_v4_v5_upgrade = false;
    },
    '29:10': () => (settings.metadataTypes.allow_creation_of_v5_resources = false),
    '30:3': () => (settings.metadataTypes.allow_creation_of_v5_resources = true),
    '30:4': (exchange) => resource(pathId(exchange), 'v5-default'),
  };

  /** A step is named by its exchange, or by a file to run before each of its exchanges. */
  return (exchange: Exchange) => (steps[exchange.label] ?? steps[exchange.label.slice(0, 2)])?.(exchange);
}
