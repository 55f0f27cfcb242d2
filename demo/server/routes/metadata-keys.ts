import { readPrivateKey } from 'openpgp';
import { fingerprintOf, unseal } from '../../client/pgp';
import { assertValid, broken, byIndex, invalid, refuse, type Problems } from '../http/errors';
import { asDate, asList, asMembers, type Members } from '../http/input';
import { admin, member, type MemberCall } from '../http/route';
import { isEncryptedTo, parsePublicKey } from '../model/keys';
import { copyOf, liveMetadataKeys } from '../model/metadata-keys';
import { gpgkeyOf } from '../model/users';
import type { State } from '../state';
import { authorView } from '../views';

const target = ({ state, id }: MemberCall) =>
  liveMetadataKeys(state).find((key) => key.id === id) ?? refuse(404, 'There is no such metadata key.');

function list({ state, query, user }: MemberCall) {
  const [expired, deleted] = [query.flag('filter[expired]'), query.flag('filter[deleted]')];
  const withProfile = query.contains('creator.profile');
  return [...state.store.metadataKeys.values()]
    .filter((key) => expired !== !key.expired && deleted !== !key.deleted)
    .map((key) => ({
      ...key,
      creator: withProfile || query.contains('creator') ? authorView(state, key.created_by, withProfile) : undefined,
      metadata_private_keys: query.contains('metadata_private_keys')
        ? [copyOf(state, key.id, user.id)].filter(Boolean)
        : undefined,
    }));
}

/** A copy without a user is the server's own. */
async function copyProblems(state: State, { user_id, data }: Members): Promise<Problems> {
  const holder = user_id == null ? state.serverKey.toPublic().armor() : gpgkeyOf(state, String(user_id))?.armored_key;
  if (!holder) return { user_id: broken('_existsIn') };
  return (await isEncryptedTo(data, holder)) ? {} : { data: broken('isValidEncryptedMetadataPrivateKey') };
}

function storeCopy({ state, user }: MemberCall, keyId: string, copy: Members) {
  const members = { metadata_key_id: keyId, user_id: copy.user_id == null ? null : String(copy.user_id) };
  return state.store.metadataPrivateKeys.add({ ...state.authored(user.id), ...members, data: String(copy.data) });
}

async function postedKey({ body }: MemberCall) {
  const key =
    (await parsePublicKey(body.armored_key)) ?? invalid({ armored_key: broken('isParsableArmoredPublicKey') });
  if (fingerprintOf(key) !== body.fingerprint) invalid({ fingerprint: broken('isMatchingKeyFingerprint') });
  return { fingerprint: fingerprintOf(key), armored_key: String(body.armored_key), key };
}

async function create(call: MemberCall) {
  const { state } = call;
  const { fingerprint, armored_key } = await postedKey(call);
  const copies = asList(call.body.metadata_private_keys);
  const problems = byIndex(await Promise.all(copies.map((copy) => copyProblems(state, copy))));
  assertValid({
    fingerprint: liveMetadataKeys(state).some((key) => key.fingerprint === fingerprint)
      ? broken('_isUnique')
      : undefined,
    metadata_private_keys: copies.length > 0 ? problems : broken('_required'),
  });
  if (liveMetadataKeys(state).filter((key) => !key.expired).length > 1) refuse(400, 'Two keys are active already.');

  const row = { ...state.authored(call.user.id), fingerprint, armored_key };
  const serverCopy = copies.find((copy) => copy.user_id == null);
  if (serverCopy) {
    const content = asMembers(JSON.parse(await unseal(String(serverCopy.data), state.serverKey)));
    state.metadataSecrets.set(row.id, await readPrivateKey({ armoredKey: String(content.armored_key) }));
  }
  state.store.metadataKeys.set(row.id, { ...row, expired: null, deleted: null });
  return { ...row, metadata_private_keys: copies.map((copy) => storeCopy(call, row.id, copy)) };
}

async function expire(call: MemberCall): Promise<void> {
  const row = target(call);
  const { key, fingerprint, armored_key } = await postedKey(call);
  const expired = asDate(call.body.expired);
  assertValid({
    fingerprint: fingerprint === row.fingerprint ? undefined : broken('isMatchingKeyFingerprint'),
    armored_key: key.revocationSignatures.length > 0 ? undefined : broken('isPublicKeyRevoked'),
    expired: expired ? undefined : broken('dateTime'),
  });
  Object.assign(row, { armored_key, expired });
  call.state.touch(row, call.user.id);
}

function remove(call: MemberCall): void {
  const row = target(call);
  const isInUse = [...call.state.store.resources.values()].some((resource) => resource.metadata_key_id === row.id);
  if (isInUse || !row.expired) refuse(400, 'Only an expired key that nothing uses can be deleted.');
  row.deleted = call.state.timestamp();
}

async function replaceOwnCopy({ state, user, id, body }: MemberCall) {
  const copy = state.store.metadataPrivateKeys.get(id);
  if (copy?.user_id !== user.id) return refuse(404, 'There is no such copy.');
  if (copy.modified_by === user.id) refuse(400, 'This copy is the user’s own already.');
  assertValid(await copyProblems(state, { user_id: user.id, data: body.data }));
  copy.data = String(body.data);
  state.touch(copy, user.id);
  return copy;
}

async function handOver(call: MemberCall) {
  const { state } = call;
  const copies = asList(call.body);
  if (copies.length === 0) refuse(400, 'Send a list of copies.');
  const problemsOf = async (copy: Members) => {
    const keyId = String(copy.metadata_key_id);
    if (!state.store.metadataKeys.has(keyId)) return { metadata_key_id: broken('_existsIn') };
    return copyOf(state, keyId, String(copy.user_id)) ? { user_id: broken('_isUnique') } : copyProblems(state, copy);
  };
  const problems = byIndex(await Promise.all(copies.map(problemsOf)));
  if (problems) refuse(400, 'The copies are not valid.', problems);
  for (const copy of copies) storeCopy(call, String(copy.metadata_key_id), copy);
  return [];
}

export const metadataKeyRoutes = [
  member('GET /metadata/keys', list),
  admin('POST /metadata/keys', create),
  admin('POST /metadata/keys/privates', handOver),
  member('PUT /metadata/keys/private/:id', replaceOwnCopy),
  admin('PUT /metadata/keys/:id', expire),
  admin('DELETE /metadata/keys/:id', remove),
];
