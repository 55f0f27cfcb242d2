import { LOGIN } from './support/pages';
import { seeded } from './support/seeded';
import { expect, PRACTICE, test } from './support/test';

const ACTIONS = 200;
const MARKER = 'zqmarker';
const PIN = '918273645546';
const MARKED = {
  description: MARKER,
  note: MARKER,
  totp: { secret_key: MARKER.toUpperCase().repeat(2), period: 30, digits: 6, algorithm: 'SHA1' },
  fields: [{ id: crypto.randomUUID(), type: 'password', label: MARKER, value: MARKER }],
};
const FAULTS = [
  { kind: 'drop-request' },
  { kind: 'drop-reply' },
  { kind: 'delay', ms: 150 },
  { kind: 'truncate' },
  { kind: 'garble' },
  ...[401, 429, 500].map((status) => ({ kind: 'status', status })),
];
/** What a user may be told under these faults. Anything else fails the spec. */
const PASSING = [
  'interrupted',
  'unreachable',
  'garbledReply',
  'serverError',
  'rateLimited',
  'unauthenticated',
  'proxyError',
];

test(
  'after random actions under faults the vault equals its model, and no secret has leaked',
  PRACTICE,
  async ({ launch, server, sites }) => {
    test.setTimeout(400_000);
    const user = await server.addUser({ name: 'user', passphrase: `${MARKER} passphrase` });
    const device = await launch();
    const logs = [];
    device.context.on('console', (message) => logs.push(message.text()));
    device.context.on('weberror', (error) => logs.push(String(error.error().stack)));
    await device.connect(server.url, user);
    const page = await device.open(sites.add('shop.test', LOGIN));

    const [random, chance] = [seeded(1), seeded(2)];
    const model = new Map();
    let stopping = Promise.resolve();
    const stopFaults = server.intercept(() => {
      if (chance(100) === 0) return { kind: 'hold-reply', until: (stopping = device.stopWorker()) };
      return chance(100) < 6 ? FAULTS[chance(FAULTS.length)] : undefined;
    });

    /** As a user does: presses the button again until it works. */
    async function insist(act) {
      for (let tries = 0; tries < 30; tries++) {
        try {
          return await act();
        } catch (error) {
          logs.push(JSON.stringify(error));
          if (!PASSING.includes(error.code)) throw error;
          await stopping;
        }
      }
      throw new Error('An action never went through.');
    }
    const ask = (type, payload) => insist(() => device.agree(type, payload));

    async function write(from, changes) {
      const { draft } = await ask('startDraft', { from });
      const content = { ...draft.content, ...changes };
      const { id } = await ask('saveDraft', { draft: { ...draft, content } });
      model.set(id, { favourite: false, ...model.get(id), name: content.name, password: content.password });
    }
    const create = (_, step) =>
      write(
        { kind: 'login', folderId: null, site: page.url() },
        {
          ...MARKED,
          name: `Item ${step} ${MARKER}`,
          password: `${MARKER}-${step}`,
          uris: [page.url(), `https://${MARKER}.test`],
        },
      );
    const actions = [
      create,
      create,
      (id, step) => write({ item: id, duplicate: false }, { password: `${MARKER}-${step}` }),
      (id, step) => write({ item: id, duplicate: false }, { name: `Renamed ${step}` }),
      async (id) => expect((await ask('reveal', { id })).password).toBe(model.get(id).password),
      async (id) => expect((await device.search(model.get(id).name)).map((row) => row.id)).toContain(id),
      async (id) => {
        await insist(() => device.fill(page, id));
        await expect(page.locator('#pass')).toHaveValue(model.get(id).password);
      },
      (id) => ask('setFavourite', { id, on: (model.get(id).favourite = !model.get(id).favourite) }),
      async (id) => {
        await insist(async () => {
          await device.ask('controlJob', { control: 'dismiss' });
          await device.agree('remove', { items: [id], folders: [], withContent: false });
          const { problem } = await device.job();
          if (problem) throw problem;
        });
        model.delete(id);
      },
      () => ask('refresh'),
      async () => {
        await insist(() => device.call('lock'));
        await insist(() => device.call('unlock', { passphrase: user.passphrase }));
      },
    ];
    for (let step = 0; step < ACTIONS; step++) {
      const id = [...model.keys()][random(model.size)];
      await (id ? actions[random(actions.length)] : create)(id, step);
      await stopping;
    }
    stopFaults();

    await device.sync();
    const { rows } = await device.ask('list', {
      listing: { scope: { is: 'all' }, query: '', sort: 'name', descending: false },
      offset: 0,
      limit: 1000,
    });
    const read = async ({ id, name, favourite }) => [
      id,
      { name, favourite, password: (await server.readItem(user, id)).secret.password },
    ];
    expect(new Map(await Promise.all(rows.map(read)))).toEqual(model);
    expect(await device.ask('drafts')).toEqual([]);
    expect(server.requests.filter(({ status }) => status !== 200).length).toBeGreaterThan(20);

    // The username is marked here alone, as the browser itself stores one that was filled in.
    await write({ kind: 'login', folderId: null, site: '' }, { name: 'Last', username: MARKER });
    await write({ kind: 'pin', folderId: null, site: '' }, { name: 'Card', pin: PIN });
    await page.close();
    await device.restart();
    for (const marker of [MARKER, MARKER.toUpperCase(), PIN]) {
      expect(JSON.stringify([server.requests, logs])).not.toContain(marker);
      expect(device.filesHolding(marker)).toEqual([]);
    }
  },
);
