import { broken, invalid, refuse } from '../http/errors';
import { asDate } from '../http/input';
import { member, type MemberCall } from '../http/route';
import { isEncryptedTo } from '../model/keys';
import { gpgkeyOf } from '../model/users';

const target = ({ state, user, id }: MemberCall) =>
  state.store.sessionKeys.of(user.id).find((bundle) => bundle.id === id) ?? refuse(404, 'There is no such bundle.');

async function postedData({ state, user, body }: MemberCall): Promise<string> {
  const isTheirs = await isEncryptedTo(body.data, gpgkeyOf(state, user.id)?.armored_key);
  return isTheirs ? String(body.data) : invalid({ data: broken('isValidEncryptedMetadataSessionKey') });
}

export const sessionKeyRoutes = [
  member('GET /metadata/session-keys', ({ state, user }) => state.store.sessionKeys.of(user.id)),

  member('POST /metadata/session-keys', async (call) =>
    call.state.store.sessionKeys.add({ ...call.state.dated(), user_id: call.user.id, data: await postedData(call) }),
  ),

  member('PUT /metadata/session-keys/:id', async (call) => {
    const data = await postedData(call);
    const bundle = target(call);
    const seen = asDate(call.body.modified) ?? invalid({ modified: broken('_required') });
    if (seen !== bundle.modified) refuse(409, 'The bundle has changed since.');
    return Object.assign(bundle, { data, modified: call.state.timestamp() });
  }),

  member('DELETE /metadata/session-keys/:id', (call) => {
    call.state.store.sessionKeys.delete(target(call).id);
  }),
];
