import { ITEM_TYPES, SLUGS } from '../../client/item-types';
import { assertValid, broken } from '../http/errors';
import { admin, member, type MemberCall } from '../http/route';
import { hasType } from '../plugins';
import { resourceTypeView } from '../resource-types';
import { namedId } from '../state';

/** Every member must be sent again, with a value of its kind. */
function overwrite<Section extends object>(section: Section, { body }: MemberCall): Section {
  const members = Object.entries(section);
  assertValid(
    Object.fromEntries(
      members.map(([name, old]) => [name, typeof body[name] === typeof old ? undefined : broken('_required')]),
    ),
  );
  return Object.assign(section, Object.fromEntries(members.map(([name]) => [name, body[name]])));
}

const revisionSettings = ({ state }: MemberCall) => ({
  max_revisions: state.settings.maxRevisions,
  allow_sharing_revisions: false,
});

export const policyRoutes = [
  member('GET /account/settings', () => []),
  member('GET /user-key-policies/settings', ({ state }) => state.settings.keyPolicy),
  member('GET /user-passphrase-policies/settings', ({ state }) => state.settings.passphrasePolicy),
  member('GET /mfa-policies/settings', ({ state }) => state.settings.mfaPolicy),
  member('GET /password-policies/settings', ({ state }) => state.settings.passwordPolicy),
  member('GET /export-policies/settings', ({ state }) => state.settings.exportPolicy),
  member('GET /metadata/types/settings', ({ state }) => state.settings.metadataTypes),
  admin('POST /metadata/types/settings', (call) => overwrite(call.state.settings.metadataTypes, call)),
  member('GET /metadata/keys/settings', ({ state }) => state.settings.metadataKeys),
  admin('POST /metadata/keys/settings', (call) => overwrite(call.state.settings.metadataKeys, call)),
  member('GET /secret-revisions/settings', revisionSettings),

  admin('POST /secret-revisions/settings', (call) => {
    call.state.settings.maxRevisions = overwrite(revisionSettings(call), call).max_revisions;
    return revisionSettings(call);
  }),

  member('GET /offline/settings', ({ state }) => state.settings.offlinePolicy),

  member('GET /password-expiry/settings', ({ state }) => ({
    id: namedId('password expiry'),
    automatic_expiry: true,
    automatic_update: true,
    ...state.settings.expiryPolicy,
    created: state.installed,
    modified: state.installed,
    created_by: namedId('installer'),
    modified_by: namedId('installer'),
  })),

  member('GET /resource-types', ({ state }) =>
    SLUGS.filter((slug) => hasType(state.settings, slug)).map((slug) => resourceTypeView(state, ITEM_TYPES[slug].id)),
  ),
];
