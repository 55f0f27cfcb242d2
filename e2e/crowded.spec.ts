// The fault run's other half: two windows and a second device at work on the same vault. The model holds that no value
// which the user saved disappears, and that none which they declined is written.
import { LOGIN, signIn } from './support/pages';
import { seeded } from './support/seeded';
import { button, expect, field, PRACTICE, test } from './support/test';

const ROUNDS = 3;
const TOTP = { secret_key: 'JBSWY3DPEHPK3PXP', algorithm: 'SHA256', digits: 8, period: 60 };
const PARTS = ['password', 'note', 'username', 'description'];

class Run {
  /** What the user has been told is saved, by item. */
  model = new Map();
  declined = [];
  random = seeded(Number(process.env.SEED ?? 1));
  count = 0;

  constructor(parts) {
    Object.assign(this, parts);
  }

  value = () => `value-${++this.count}`;
  pick = (list) => list[this.random(list.length)];
  shuffled = (list) =>
    list
      .map((entry) => [this.random(1000), entry])
      .sort(([a], [b]) => a - b)
      .map(([, entry]) => entry);
  anyItem = () => this.pick([...this.model.keys()]);
  saved = (id, changes) => this.model.set(id, { ...this.model.get(id), ...changes });

  async open(device, from, changes) {
    const { draft } = await device.agree('startDraft', { from });
    return { ...draft, content: { ...draft.content, ...changes } };
  }

  async save(device, draft, changes) {
    const { outcome, id } = await device.agree('saveDraft', { draft });
    if (outcome === 'saved') this.saved(id, changes);
    else await device.ask('discardDraft', { id: draft.id });
    return id;
  }

  edit = async (device, id, changes) =>
    this.save(device, await this.open(device, { item: id, duplicate: false }, changes), changes);

  async add(extra) {
    const content = { name: this.value(), password: this.value(), username: this.value() };
    const item = {
      ...content,
      uris: [this.sites.origin(`${content.name}.test`)],
      totpSecret: TOTP.secret_key,
      extraSecret: { totp: TOTP },
    };
    const id = await this.server.addItem(this.user, { ...item, ...extra });
    this.saved(id, { ...content, digits: TOTP.digits });
    await this.device.sync();
    return id;
  }

  /** Runs `act` while requests that match suffer a fault. */
  async under(matches, fault, act) {
    const stop = this.server.intercept((request) => (matches(request) ? fault : undefined));
    return act().finally(stop);
  }

  async editorOn(id) {
    const page = await this.device.workspace();
    await page.getByRole('searchbox').fill(this.model.get(id).name);
    await page.getByRole('option').getByText(this.model.get(id).name, { exact: true }).first().click();
    await button(page, 'Edit').click();
    await field(page, 'Name').waitFor();
    return page;
  }

  async check(after) {
    const found = new Map();
    for (const id of this.server.store.resources.keys()) {
      const { metadata, secret } = await this.server.readItem(this.user, id);
      found.set(id, { ...metadata, password: secret.password, note: secret.description, digits: secret.totp?.digits });
    }
    expect.soft(Object.fromEntries(found), after).toMatchObject(Object.fromEntries(this.model));
    expect.soft(found.size, `${after}: items`).toBe(this.model.size);
    for (const value of this.declined.splice(0))
      expect.soft(JSON.stringify([...found]), after).not.toContain(`"${value}"`);
    // So that one fault is reported once.
    this.model = new Map(
      [...found].map(([id, held]) => [
        id,
        Object.fromEntries(
          ['name', 'digits', ...PARTS].flatMap((part) => (held[part] === undefined ? [] : [[part, held[part]]])),
        ),
      ]),
    );
  }
}

const isWrite = ({ method }) => method !== 'GET';

const SCENES = {
  async 'two windows and a second device save at once, on a slow server'(run) {
    const [id, other] = run.shuffled([...run.model.keys()]);
    const changes = run.shuffled(PARTS).map((part) => ({ [part]: run.value() }));
    const drafts = [];
    for (const change of changes.slice(0, 2))
      drafts.push(await run.open(run.device, { item: id, duplicate: false }, change));
    await run.edit(run.second, id, changes[2]);
    await run.under(isWrite, { kind: 'delay', ms: 100 + run.random(200) }, () =>
      Promise.all([
        ...drafts.map((draft, at) => run.save(run.device, draft, changes[at])),
        run.edit(run.second, other, changes[3]),
      ]),
    );
  },

  async 'the second device saves while the first waits for a slow reply'(run) {
    const id = run.anyItem();
    const stop = run.server.intercept(({ query }) => {
      if (!query.includes('has-access')) return undefined;
      stop();
      return { kind: 'hold-reply', until: run.edit(run.second, id, { note: run.value() }) };
    });
    await run.edit(run.device, id, { password: run.value() });
  },

  async 'a new item is saved from two windows'(run) {
    const content = { name: run.value(), password: run.value() };
    const draft = await run.open(run.device, { kind: 'login', folderId: null, site: '' }, content);
    const ids = await run.under(isWrite, { kind: 'delay', ms: 200 }, () =>
      Promise.all(
        [0, 60].map((ms) =>
          new Promise((later) => setTimeout(later, ms)).then(() => run.device.agree('saveDraft', { draft })),
        ),
      ),
    );
    run.saved(ids[0].id, content);
  },

  async 'a delete pauses, and something is moved out of its way'(run) {
    const { server, user, device } = run;
    const chain = [server.addFolder(user, run.value())];
    while (chain.length < 3) chain.push(server.addFolder(user, run.value(), { parentId: chain.at(-1) }));
    const items = [];
    for (const folderId of chain) items.push(await run.add({ folderId }));
    await run.under(
      ({ method }) => method === 'DELETE',
      { kind: 'status', status: 429 },
      async () => {
        await device.agree('remove', { items: [], folders: [chain[0]], withContent: true });
        await device.job();
      },
    );
    const rescued = 1 + run.random(2);
    await run.second.sync();
    await run.second.agree('move', { items: [], folders: [chain[rescued]], to: null });
    await run.second.job();
    await device.ask('controlJob', { control: 'resume' });
    await device.job();
    for (const id of items.slice(0, rescued)) run.model.delete(id);
  },

  async 'a create fails halfway, the item is edited, and the draft is resumed'(run) {
    const { device, server } = run;
    const content = { name: run.value(), password: run.value() };
    const draft = await run.open(device, { kind: 'login', folderId: run.teamFolder, site: '' }, content);
    await run.under(
      ({ path }) => path.startsWith('/share/'),
      { kind: 'status', status: 429 },
      () => device.agree('saveDraft', { draft }).catch(() => undefined),
    );
    const id = [...server.store.resources.keys()].at(-1);
    run.saved(id, content);
    await run.second.sync();
    await run.edit(run.pick([device, run.second]), id, { password: run.value(), note: run.value() });
    await run.save(device, await run.open(device, { draft: draft.id }, {}), {});
  },

  async 'an offer is taken up, fails and is dismissed, and its item is renamed'(run) {
    const { device } = run;
    const id = await run.add();
    const { name, username } = run.model.get(id);
    const page = await device.open(run.sites.add(`${name}.test`, LOGIN));
    run.declined.push(run.value());
    await signIn(page, username, run.declined.at(-1));
    await expect.poll(() => device.call('pendingOffers')).toHaveLength(1);
    const [offer] = await device.call('pendingOffers');
    const answer = (reply) => device.call('answerOffer', { id: offer, answer: reply, byPointer: false });
    await run.under(isWrite, { kind: 'status', status: 429 }, () =>
      answer({ account: device.account, id, username }).catch(() => undefined),
    );
    await answer('dismiss');
    expect.soft(await device.ask('drafts'), 'a dismissed offer’s draft').toEqual([]);
    await run.edit(device, id, { name: run.value() });
    await page.close();
  },

  async 'someone touches the code’s key, and types on while the save waits'(run) {
    const id = await run.add();
    const page = await run.editorOn(id);
    await field(page, 'One-time code key').fill(TOTP.secret_key.slice(0, -1) + run.pick([...'ABCD']));
    await button(page, 'Add a note').click();
    const note = page.locator('.editor textarea').first();
    await note.focus();
    let typed;
    const stop = run.server.intercept(({ method }) => {
      if (method !== 'PUT') return undefined;
      stop();
      return {
        kind: 'hold-reply',
        until: page.keyboard.type(run.value()).then(async () => (typed = await note.inputValue())),
      };
    });
    await page.keyboard.press('Control+s');
    await page.locator('#pane article').waitFor();
    // Whatever the editor took counts as saved, as it has closed without a word.
    if (typed) run.saved(id, { note: typed });
    await page.close();
  },

  async 'the disk is full'(run) {
    const id = run.anyItem();
    await run.device.sync();
    const page = await run.editorOn(id);
    await run.device.fillDisk(true);
    const password = run.value();
    await field(page, 'Password').fill(password);
    await button(page, 'Save').click();
    const claim = page.getByText('is kept on this device as a draft');
    await page.locator('#pane article').or(claim).waitFor();
    const claimed = await claim.isVisible();
    await page.close();
    await run.device.stopWorker();
    // Either it was saved, or the editor has promised a draft.
    const [draft] = claimed ? await run.device.ask('drafts') : [];
    if (draft) await run.save(run.device, await run.open(run.device, { draft: draft.id }, {}), {});
    run.saved(id, { password });
  },
};

test(
  'with two windows and a second device, nothing saved disappears and nothing declined is written',
  PRACTICE,
  async ({ device, launch, server, sites, team, user }) => {
    test.setTimeout(400_000);
    const teamFolder = server.addFolder(user, 'Team', { shareWith: [{ user: await team.user(1), type: 7 }] });
    const run = new Run({ device, second: await launch(), server, sites, user, teamFolder });
    for (let items = 0; items < 3; items++) await run.add();
    await run.second.connect(server.url, user);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [name, scene] of run.shuffled(Object.entries(SCENES))) {
        await Promise.all([device.sync(), run.second.sync()]);
        await scene(run);
        await run.check(name);
      }
    }
  },
);
