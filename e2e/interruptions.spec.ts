import { expect, PRACTICE, test } from './support/test';

const FAULTS = ['drop-request', 'drop-reply', 'reset-after-write', 'stop-worker'];

/**
 * Runs a flow once for each of its requests and each fault, and has the user try again until it goes through.
 */
async function atEveryRequest({ device, server }, prepare) {
  let runs = 0;
  for (const kind of FAULTS) {
    for (let position = 0, struck = true; struck; position++) {
      const { act, check } = await prepare(`${kind} ${position}`);
      let seen = 0;
      struck = false;
      const stop = server.intercept(() => {
        if (seen++ !== position) return undefined;
        struck = true;
        return kind === 'stop-worker' ? { kind: 'hold-reply', until: device.stopWorker() } : { kind };
      });
      await act().catch(async (error) => {
        if (!['interrupted', 'unreachable', 'garbledReply'].includes(error.code)) throw error;
        await act();
      });
      stop();
      await test.step(`${kind} at request ${position}`, check);
      runs++;
    }
  }
  expect(runs).toBeGreaterThan(2 * FAULTS.length);
}

const passwordOf = async (server, user, id) => (await server.readItem(user, id)).secret.password;

test.describe('with the connection cut or the worker stopped at each request', PRACTICE, () => {
  for (const version of ['v5', 'v4']) {
    test(`a ${version} create is neither lost nor doubled`, async ({ device, server, user }) => {
      server.settings.metadataTypes.default_resource_types = version;
      await device.sync();
      await atEveryRequest({ device, server }, async (password) => {
        const before = new Set(server.store.resources.keys());
        const { draft } = await device.ask('startDraft', { from: { kind: 'login', folderId: null, site: '' } });
        return {
          act: () =>
            device.ask('saveDraft', {
              draft: { ...draft, content: { ...draft.content, name: 'Same name', password } },
            }),
          async check() {
            await device.sync();
            const made = (
              await device.ask('listIds', {
                listing: { scope: { is: 'all' }, query: '', sort: 'name', descending: false },
                offset: 0,
                limit: 1000,
              })
            ).filter((id) => !before.has(id));
            expect(await Promise.all(made.map((id) => passwordOf(server, user, id)))).toEqual([password]);
            expect(await device.ask('drafts')).toEqual([]);
          },
        };
      });
    });
  }

  test('an edit reaches everyone', async ({ device, server, team, user }) => {
    const colleague = await team.user(1);
    const id = await server.addItem(user, {
      name: 'Shared',
      password: 'first',
      shareWith: [{ user: colleague, type: 1 }],
    });
    await device.sync();
    await atEveryRequest({ device, server }, async (password) => {
      const { draft } = await device.ask('startDraft', { from: { item: id, duplicate: false } });
      return {
        act: async () =>
          expect(
            await device.agree('saveDraft', { draft: { ...draft, content: { ...draft.content, password } } }),
          ).toMatchObject({ outcome: 'saved' }),
        check: async () =>
          expect([await passwordOf(server, user, id), await passwordOf(server, colleague, id)]).toEqual([
            password,
            password,
          ]),
      };
    });
  });

  test('a share leaves the item readable to everyone who has it', async ({ device, server, team, user }) => {
    const colleague = await team.user(1);
    await atEveryRequest({ device, server }, async (password) => {
      await device.ask('controlJob', { control: 'dismiss' });
      const id = await server.addItem(user, { name: 'Personal', password });
      const request = { items: [id], folders: [], changes: [{ aro: 'User', id: colleague.id, level: 1 }] };
      const answers = await device
        .ask('share', request)
        .catch(({ concerns }) => concerns.map((concern) => JSON.stringify(concern)));
      return {
        async act() {
          if (!(await device.ask('job'))) await device.ask('share', request, answers);
          expect(await device.job()).toMatchObject({ state: 'done', failures: [] });
        },
        check: async () =>
          expect([await passwordOf(server, user, id), await passwordOf(server, colleague, id)]).toEqual([
            password,
            password,
          ]),
      };
    });
  });
});
