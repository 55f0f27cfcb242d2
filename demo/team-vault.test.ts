import { expect, onTestFinished, test } from 'vitest';
import { startPracticeServer } from './server';
import { seedTeamVault } from './team-vault';

test('the team vault has its size, and OpenPGP.js reads what was sealed the quick way', async () => {
  const server = await startPracticeServer({ plainHttp: true, host: '127.0.0.1' });
  onTestFinished(() => server.close());
  const { user } = await seedTeamVault(server, (host) => `https://${host}/`);
  const { resources, folders, groups } = server.store;
  expect([Math.round(resources.size / 100), folders.size, groups.size]).toEqual([20, 124, 15]);
  expect(await server.readItem(user, [...resources.keys()].at(-1))).toMatchObject({
    metadata: { name: 'Sample Shop', username: 'tester11@example.test' },
    secret: { password: expect.stringMatching(/^sample-/) },
  });
});
