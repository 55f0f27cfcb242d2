import type { EncryptedMetadata } from '../../passbolt/metadata';
import type { EncryptedSecret } from '../../passbolt/permissions';
import type { ResourceBody } from '../../passbolt/resources';
import type { User } from '../../passbolt/users';
import { encrypt } from '../../pgp/messages';
import { Consent } from '../../problems/consent';
import { catalogRecord } from '../account/catalog';
import type { Content } from '../items/content';
import { holds, ITEM_TYPES, type Slug } from '../items/types';
import { type KeyReference, keyToWrite } from '../trust/metadata-keys';
import { encryptionKeyFor, ownEncryptionKey } from '../trust/pins';
import type { Vault } from '../vault';

interface ToDescribe {
  type: Slug;
  /** Goes to the server in the clear for a v4 item. */
  visible: Pick<Content, 'name' | 'username' | 'uris' | 'description'>;
  /** The JSON to encrypt for a v5 item. */
  metadata: string;
  /** Whether the metadata may go under the user's own key. */
  personal: boolean;
  /** The text is not ours and no person signed it, so our signature must not come to vouch for it. */
  unvouched?: boolean;
}

/**
 * Everything of a create or an update but its secrets. It always names the type: without one, the server turns a v4
 * item into a bare password.
 */
export async function describeForServer(vault: Vault, item: ToDescribe, consent: Consent): Promise<ResourceBody> {
  const { type, visible } = item;
  const { id: resource_type_id, version } = ITEM_TYPES[type];
  if (version === 4) {
    return {
      resource_type_id,
      name: visible.name,
      username: visible.username || null,
      uri: visible.uris[0] ?? null,
      ...(holds(type, 'description') && { description: visible.description || null }),
    };
  }
  return { resource_type_id, ...(await encryptMetadata(vault, item, consent)) };
}

export async function encryptMetadata(
  vault: Vault,
  item: Pick<ToDescribe, 'metadata' | 'personal' | 'unvouched'>,
  consent: Consent,
): Promise<EncryptedMetadata> {
  if (!item.personal || !catalogRecord(vault).value?.policies.personalKeys) {
    const { id, key, recipient } = await keyToWrite(vault, consent);
    const metadata = await encrypt(item.metadata, recipient, item.unvouched ? [key] : [await vault.key(), key]);
    return { metadata, metadata_key_id: id, metadata_key_type: 'shared_key' };
  }
  const metadata = await encrypt(
    item.metadata,
    await ownEncryptionKey(vault),
    item.unvouched ? [] : [await vault.key()],
  );
  return { metadata, metadata_key_id: null, metadata_key_type: 'user_key' };
}

/** Metadata under the user's own key stays there. If the server has come to forbid that, the user is asked first. */
export function staysPersonal(vault: Vault, row: KeyReference, name: string, consent: Consent): boolean {
  if (row.metadata_key_type !== 'user_key') return false;
  if (catalogRecord(vault).value?.policies.personalKeys) return true;
  consent.require([{ kind: 'toSharedKey', details: [name] }]);
  return false;
}

/** Every key is checked before the first is used, so that one unfit key stops the whole write. */
export async function secretsFor(vault: Vault, plaintext: string, users: User[]): Promise<EncryptedSecret[]> {
  const signingKey = await vault.key();
  const recipients = await Promise.all(users.map(async (user) => ({ user, key: await encryptionKeyFor(vault, user) })));
  return Promise.all(
    recipients.map(async ({ user, key }) => ({ user_id: user.id, data: await encrypt(plaintext, key, [signingKey]) })),
  );
}
