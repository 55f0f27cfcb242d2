import { expect, test } from 'vitest';
import { PRO_SETTINGS } from '../../../demo/server';
import { failing, practice, syncedVault } from '../testing/practice';
import { assertMeetsServersPolicy } from './passphrase-policy';

test("a new passphrase must meet the organisation's minimum, which must be known", async () => {
  const { server, user } = await practice(PRO_SETTINGS);
  const vault = await syncedVault(server, user);
  const strong = 'marker plinth orchid vellum 71';
  await expect(assertMeetsServersPolicy(vault, 'Tr0ub4dor&3x')).rejects.toMatchObject({
    code: 'passphraseBelowPolicy',
    details: ['73', '112'],
  });
  await assertMeetsServersPolicy(vault, strong);
  failing(server, ({ path }) => path.includes('passphrase'), 500);
  await expect(assertMeetsServersPolicy(vault, strong)).rejects.toThrow('serverError');
});
