import { refuse } from '../http/errors';
import { member, type MemberCall } from '../http/route';
import { authorView, readSecret } from '../views';
import { resourceAt } from './lookup';

/** Newest first, and only those that the caller had a secret in. */
function revisions(call: MemberCall) {
  const { state, user, query } = call;
  const { id } = resourceAt(call);
  const withProfile = query.contains('creator.profile');
  return state.store.revisions
    .of(id)
    .toReversed()
    .flatMap(({ retiredSecrets, ...revision }) => {
      const all = revision.deleted ? retiredSecrets : state.store.secrets.of(id);
      const secrets = all.filter((secret) => secret.user_id === user.id);
      const view = {
        ...revision,
        secrets: query.contains('secret') ? secrets : undefined,
        creator:
          withProfile || query.contains('creator') ? authorView(state, revision.created_by, withProfile) : undefined,
      };
      return secrets.length > 0 ? [view] : [];
    });
}

export const secretRoutes = [
  member(
    'GET /secrets/resource/:id',
    (call) => readSecret(call.state, resourceAt(call).id, call.user.id) ?? refuse(404, 'There is no such secret.'),
  ),
  member('GET /secret-revisions/resource/:id', revisions),
];
