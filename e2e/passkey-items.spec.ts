import { keePassXcFields, samplePasskey } from '../src/passkeys/testing/samples';
import { button, expect, field, PRACTICE, test } from './support/test';
import { choose, confirm, saveItem } from './support/workspace';
import { review } from './views/review';

test(
  'a passkey is imported, shown, edited and shared, and is never text',
  PRACTICE,
  async ({ device, api, addLogin, team }) => {
    const colleague = await team.user(1);
    const sample = samplePasskey();
    const { passkey } = sample;
    const page = await device.workspace('import');
    const shown = page.getByRole('group', { name: 'Passkey', exact: true });
    const keyPart = passkey.privateKey.slice(48, 80);

    let id;

    await test.step('the preview counts passkeys, and names one that cannot be kept', async () => {
      const item = (title, key) => ({ title, credentials: [{ ...passkey, type: 'passkey', key }] });
      const items = [item('Shop', passkey.privateKey), item('Broken', passkey.privateKey.slice(0, 80))];
      const buffer = Buffer.from(JSON.stringify({ exporterRpId: 'exporter.test', accounts: [{ items }] }));
      await page.locator('input[type=file]').setInputFiles({ name: 'export.json', mimeType: 'text/plain', buffer });
      await expect(page.getByText('Passkeys that will be imported: 1 of 2.')).toBeVisible();
      await expect(page.locator('.problems li')).toHaveText(/^BrokenA passkey is left out/);
      await field(page, 'Import Broken').uncheck();
      await review(page, 'passkey-import');
      await page.getByRole('button', { name: /^Import 1 entry/ }).click();
      await expect.poll(async () => (id = (await device.search('Shop'))[0]?.id)).toBeDefined();
    });

    await test.step('its item shows it, and the worker gives out none of its key', async () => {
      await page.getByRole('navigation').getByText('All items').click();
      await choose(page, 'Shop');
      await expect(shown).toHaveText('Passkeyshop.test');
      await page.getByRole('button', { name: /^Check for/ }).click();
      await expect(shown).toHaveText('Passkeyada at shop.test');
      await expect(shown.getByRole('button')).toHaveCount(0);
      await page.getByRole('searchbox').focus();
      await review(page, 'passkey-item');
      const reply = await device.ask('reveal', { id });
      expect(JSON.stringify(reply)).not.toContain(keyPart);
      const what = { field: reply.passkeys[0].fieldIds[0] };
      await expect(device.ask('copy', { id, what })).rejects.toThrow('nothingToCopy');
    });

    await test.step('it is kept through an edit of the fields beside it', async () => {
      await button(page, 'Edit').click();
      await button(page, 'Add a custom field').click();
      await page.keyboard.type('KPEX_PASSKEY_');
      await field(page, 'Label of field 1').fill('Room');
      await field(page, 'Value of field 1').fill('12');
      await expect(page.locator('.custom-field')).toHaveCount(1);
      await review(page, 'passkey-editor');
      await saveItem(page);
      const values = (await api.readItem(id)).secret.custom_fields.map(({ secret_value }) => secret_value);
      expect(values).toEqual(['12', expect.stringContaining(passkey.privateKey)]);
    });

    await test.step('sharing says what it gives', async () => {
      await button(page, 'Share').click();
      await field(page, 'Add a person or a group').fill(colleague.username);
      await page.keyboard.press('Enter');
      await expect(page.getByText('Everyone with access can use and export it.')).toBeVisible();
      await review(page, 'passkey-share');
      await confirm(page, 'Cancel');
    });

    await test.step('KeePassXC’s fields are one passkey in a clash and in the history, and go together', async () => {
      const fields = [{ label: 'Room', value: '1' }, ...keePassXcFields(sample)];
      const login = await addLogin({ fields });
      await choose(page, login.name);
      await expect(shown).toHaveText('PasskeyFrom KeePassXC');
      await button(page, 'Edit').click();
      await field(page, 'Value of field 1').fill('mine');
      const { draft } = await device.ask('startDraft', { from: { item: login.id, duplicate: false } });
      const theirs = draft.base.fields.with(0, { ...draft.base.fields[0], value: 'theirs' });
      await device.ask('saveDraft', {
        draft: { ...draft, id: crypto.randomUUID(), content: { ...draft.base, fields: theirs } },
      });
      await button(page, 'Save').click();
      await expect(page.locator('.clash bdi')).toHaveText(
        ['mine', 'theirs'].map((room) => `Room: ${room}\nPasskey: ada at shop.test`),
      );
      await confirm(page, 'Cancel');
      await button(page, 'Remove the passkey: ada at shop.test').click();
      await field(page, 'Value of field 1').fill('theirs');
      await saveItem(page);
      await expect(shown).toHaveCount(0);
      expect((await api.readItem(login.id)).secret.custom_fields).toHaveLength(1);
      await page.getByText('History', { exact: true }).click();
      await page
        .getByRole('button', { name: /^Show Replaced/ })
        .first()
        .click();
      await expect(page.locator('.facts dd')).toHaveText('Room: theirs\nPasskey: ada at shop.test');
    });
  },
);
