import { expect, test, vi } from 'vitest';
import { toField } from '../../passkeys/fields';
import { samplePasskey } from '../../passkeys/testing/samples';
import { openVault } from '../../vault/account/open-vault';
import { PREVIEW_FROM } from '../../vault/store/item-index';
import { practice, syncedVault } from '../../vault/testing/practice';
import { passkeyRow } from './views';

vi.mock('./requests', () => ({
  requestAtField: async () => ({ options: { kind: 'get', rpId: 'shop.test', allowed: [] } }),
}));

test('the menu names a passkey that the preview of a large index leaves out, at a field that asks alone', async () => {
  const { server, user } = await practice();
  const id = await server.addItem(user, { name: 'Shop', username: 'ada', fields: [toField(samplePasskey().passkey)] });
  const { account, keys, platform, index } = await syncedVault(server, user);
  const { passkeys: _, ...plain } = index.get(id);
  for (let count = 1; count <= PREVIEW_FROM; count++)
    index.put({ ...plain, id: crypto.randomUUID(), modified: plain.modified + count });
  await index.save();
  const previewed = await openVault(account, keys, platform);
  expect(await passkeyRow({ form: { asksForPasskey: false } }, [previewed])).toBeNull();
  expect(previewed.index.get(id)).toBeUndefined();
  expect(await passkeyRow({ form: { asksForPasskey: true } }, [previewed])).toEqual(['ada']);
});
