import { describe, expect, test } from 'vitest';
import { Consent } from '../../problems/consent';
import { LatchkeyError } from '../../problems/errors';
import { planDelete, planMove, planShare } from '../access/plan';
import { shareItem } from '../access/share';
import { jobRecord } from '../jobs/job';
import { addTasks, planJob, releaseJob, runJob, stageJob } from '../jobs/runner';
import { addSubfolder } from '../folders/add-subfolder';
import { saveTypedLogin } from '../logins/save-login';
import { openItem } from '../read/open-item';
import { sync } from '../sync/sync';
import {
  agreeing,
  createLogin,
  doJob,
  draftOf,
  editItem,
  failing,
  levelsOn,
  practice,
  reopen,
  save,
  shareJob,
  syncedVault,
} from '../testing/practice';
import { discardDraft, draftsRecord, keepDraft } from './drafts';
import { startDraft } from './start-draft';

const NEW_LOGIN = { kind: 'login', folderId: null, site: '' };

/** Lets the first request that matches wait until `meanwhile` has run. */
function during(server, matches, meanwhile) {
  const stop = server.intercept(async (request) => {
    if (!matches(request)) return;
    stop();
    await meanwhile();
  });
}

describe('a job checks each step against the vault as it is now', () => {
  async function tree() {
    const { server, user, colleague } = await practice();
    const old = server.addFolder(user, 'Old');
    const needed = server.addFolder(user, 'Still needed', { parentId: old });
    const deep = server.addFolder(user, 'Deep', { parentId: needed });
    const [inOld, inDeep] = await Promise.all(
      [old, deep].map((folderId) => server.addItem(user, { name: 'Item', folderId })),
    );
    const moveOut = (id) => server.store.parents.get(id).delete(user.id);
    return {
      server,
      user,
      colleague,
      old,
      needed,
      deep,
      inOld,
      inDeep,
      moveOut,
      vault: await syncedVault(server, user),
    };
  }
  const staged = (vault, kind, plan) => agreeing((consent) => planJob(vault, kind, () => plan(consent)));
  const failuresOf = async (vault) =>
    runJob(vault).then(async () => (await jobRecord(vault)).value.failures.map(({ problem }) => problem.code));

  test('a delete spares a subfolder that was moved out, with all below it', async () => {
    const { server, vault, old, needed, deep, inDeep, moveOut } = await tree();
    await staged(vault, 'delete', (consent) => planDelete(vault, { items: [], folders: [old] }, true, consent));
    moveOut(needed);
    expect(await failuresOf(vault)).toEqual(Array(3).fill('movedMeanwhile'));
    expect([[...server.store.folders.keys()], [...server.store.resources.keys()]]).toEqual([[needed, deep], [inDeep]]);
  });

  test('so does a delete that the first release left paused', async () => {
    const { server, vault, old, needed, deep, inOld, inDeep, moveOut } = await tree();
    const steps = [
      ['resource', inDeep, deep],
      ['resource', inOld, old],
      ['folder', deep, needed],
      ['folder', needed, old],
      ['folder', old, null],
    ];
    await stageJob(vault, 'delete');
    await addTasks(
      vault,
      steps.map(([model, id, within]) => ({ action: 'delete', model, id, within })),
    );
    await releaseJob(vault, new Consent());
    moveOut(needed);
    await runJob(vault);
    expect([[...server.store.folders.keys()], [...server.store.resources.keys()]]).toEqual([[needed, deep], [inDeep]]);
  });

  test('a delete spares an item that was edited since', async () => {
    const { server, user, vault, inOld } = await tree();
    await staged(vault, 'delete', (consent) => planDelete(vault, { items: [inOld], folders: [] }, false, consent));
    await server.editItem(user, inOld, { password: 'rotated' });
    expect(await failuresOf(vault)).toEqual(['changedMeanwhile']);
  });

  test('sharing a folder leaves out what has left it', async () => {
    const { server, colleague, vault, old, needed, inOld, inDeep, moveOut } = await tree();
    await staged(vault, 'share', (consent) =>
      planShare(vault, { items: [], folders: [old] }, [{ aro: 'User', id: colleague.id, level: 1 }], consent),
    );
    moveOut(needed);
    await runJob(vault);
    expect([old, inOld, needed, inDeep].map((id) => levelsOn(server, id)[colleague.id])).toEqual([
      1,
      1,
      undefined,
      undefined,
    ]);
  });

  test('a move leaves alone what has been put elsewhere', async () => {
    const { vault, deep, inOld, moveOut } = await tree();
    await staged(vault, 'move', (consent) => planMove(vault, { items: [inOld], folders: [] }, deep, consent));
    moveOut(inOld);
    expect(await failuresOf(vault)).toEqual(['movedMeanwhile']);
  });

  test('of two windows that start a job at once, the second is told', async () => {
    const { vault, old, inOld, inDeep } = await tree();
    const start = (id) =>
      planJob(vault, 'move', () =>
        planMove(vault, { items: [id], folders: [] }, id === inOld ? null : old, new Consent()),
      );
    expect((await Promise.allSettled([start(inOld), start(inDeep)])).map(({ reason }) => reason?.code)).toEqual([
      undefined,
      'jobBusy',
    ]);
  });
});

describe('drafts', () => {
  async function halfFinished() {
    const { server, user, colleague } = await practice();
    const folderId = server.addFolder(user, 'Team', { shareWith: [{ user: colleague, type: 7 }] });
    const vault = await syncedVault(server, user);
    const draft = await draftOf(vault, { ...NEW_LOGIN, folderId }, { name: 'New', password: 'first' });
    const mend = failing(server, ({ path }) => path.startsWith('/share/'));
    await expect(save(vault, draft)).rejects.toThrow('rateLimited');
    mend();
    const [id] = server.store.resources.keys();
    await editItem(vault, id, { password: 'rotated', note: 'later' });
    return { server, colleague, draft, id, vault: await reopen(vault) };
  }

  test('that of a half-finished create keeps later edits, and finishes the sharing', async () => {
    const { server, colleague, vault, draft, id } = await halfFinished();
    expect((await startDraft(vault, { draft: draft.id }, new Consent())).resumed).toEqual([]);
    await save(vault, { ...draft, content: { ...draft.content, username: 'added' } });
    expect(await server.readItem(colleague, id)).toMatchObject({
      metadata: { username: 'added' },
      secret: { password: 'rotated', description: 'later' },
    });
  });

  test('and clashes where both changed the same part', async () => {
    const { server, colleague, vault, draft, id } = await halfFinished();
    const { clash } = await save(vault, { ...draft, content: { ...draft.content, password: 'other' } });
    expect(clash).toMatchObject({ clashes: ['password'], theirs: { password: 'rotated' } });
    await save(vault, { ...draft, content: clash.content, base: clash.theirs });
    expect((await server.readItem(colleague, id)).secret).toMatchObject({ password: 'other', description: 'later' });
  });

  test('going back to the first password of a half-finished create is a change', async () => {
    const { server, user, colleague } = await practice();
    const folderId = server.addFolder(user, 'Team', { shareWith: [{ user: colleague, type: 7 }] });
    const vault = await syncedVault(server, user);
    const draft = await draftOf(vault, { ...NEW_LOGIN, folderId }, { name: 'New', password: 'first' });
    const mend = failing(server, ({ path }) => path.startsWith('/share/'));
    for (const password of ['first', 'second'])
      await expect(save(vault, { ...draft, content: { ...draft.content, password } })).rejects.toThrow('rateLimited');
    mend();
    const { id } = await save(vault, draft);
    expect((await server.readItem(colleague, id)).secret.password).toBe('first');
  });

  test.each([
    ['v5-default', 'here'],
    ['v5-default', 'elsewhere'],
    ['password-and-description', 'here'],
  ])('that of a %s whose reply was lost makes no second item after an edit %s', async (type, where) => {
    const { server, user } = await practice();
    const vault = await syncedVault(server, user);
    const draft = { ...(await draftOf(vault, NEW_LOGIN, { name: 'New', password: 'first' })), type };
    const mend = server.intercept(({ method, path }) => {
      if (path !== '/resources.json') return;
      return method === 'POST' ? { kind: 'drop-reply' } : { kind: 'status', status: 429 };
    });
    await expect(save(vault, draft)).rejects.toThrow('rateLimited');
    mend();
    const [id] = server.store.resources.keys();
    if (where === 'here') {
      await openItem(vault, id, 'view', new Consent());
      await editItem(vault, id, { password: 'rotated' });
    } else {
      await sync(vault);
      await server.editItem(user, id, { password: 'rotated' });
    }
    await save(vault, draft);
    expect([server.store.resources.size, (await server.readItem(user, id)).secret.password]).toEqual([1, 'rotated']);
  });

  test.each(['a sync', 'a use'])('that of an item which %s finds taken away keeps only what was typed', async (by) => {
    const { server, user, boss } = await practice();
    const id = await server.addItem(boss, {
      name: 'Login',
      password: 'withdrawn',
      fields: [{ label: 'Key', value: 'withdrawn' }],
      shareWith: [{ user, type: 7 }],
    });
    const vault = await syncedVault(server, user);
    const draft = await draftOf(vault, { item: id, duplicate: false }, { note: 'typed' });
    const added = { id: crypto.randomUUID(), type: 'text', label: 'Added', value: 'typed' };
    draft.content.fields = [...draft.content.fields, added];
    await keepDraft(vault, draft);
    await shareJob(await syncedVault(server, boss), { items: [id] }, [{ aro: 'User', id: user.id, level: 0 }]);
    if (by === 'a sync') {
      await sync(vault);
      expect(JSON.stringify((await draftsRecord(await reopen(vault))).value)).not.toContain('withdrawn');
    } else await expect(openItem(vault, id, 'view', new Consent())).rejects.toThrow('notFound');
    expect((await startDraft(vault, { draft: draft.id }, new Consent())).draft).toMatchObject({
      itemId: null,
      content: { name: 'Login', password: '', note: 'typed', fields: [added] },
    });
  });

  test('the copy of an upgraded bare password stays encrypted where the default is v4', async () => {
    const { server, user } = await practice();
    const id = await server.addItem(user, { name: 'Login', password: 'first', type: 'v5-password-string' });
    server.settings.metadataTypes.default_resource_types = 'v4';
    expect((await draftOf(await syncedVault(server, user), { item: id, duplicate: true })).type).toBe('v5-default');
  });

  test('one from an offer is not picked up by an edit, and one of the editor says what it changes', async () => {
    const { server, user } = await practice();
    const id = await server.addItem(user, { name: 'Login', password: 'right' });
    const vault = await syncedVault(server, user);
    const mend = failing(server, ({ method }) => method === 'PUT');
    await expect(
      saveTypedLogin(
        vault,
        { draftId: crypto.randomUUID(), itemId: id },
        { username: '', password: 'mistyped' },
        new Consent(),
      ),
    ).rejects.toThrow();
    mend();
    await editItem(vault, id, { name: 'Renamed' });
    expect((await server.readItem(user, id)).secret.password).toBe('right');
    await keepDraft(vault, await draftOf(vault, { item: id, duplicate: false }, { password: 'left', note: 'left' }));
    expect((await startDraft(vault, { item: id, duplicate: false }, new Consent())).resumed).toEqual([
      'password',
      'note',
    ]);
  });

  test('what another window types during a save stays as a draft', async () => {
    const { server, user } = await practice();
    const vault = await syncedVault(server, user);
    const draft = await draftOf(vault, NEW_LOGIN, { name: 'New' });
    const later = { ...draft, content: { ...draft.content, note: 'late' } };
    during(
      server,
      ({ method }) => method === 'POST',
      () => keepDraft(vault, later),
    );
    await save(vault, draft);
    expect((await draftsRecord(vault)).value).toEqual({ [draft.id]: later });
    const { id } = await save(await reopen(vault), later);
    expect([server.store.resources.size, (await server.readItem(user, id)).secret.description]).toEqual([1, 'late']);
  });
});

describe('a folder is made once', () => {
  test('though the look for its twin fails', async () => {
    const { server, user } = await practice();
    const vault = await syncedVault(server, user);
    failing(server, ({ method, path }) => method === 'GET' && path === '/folders.json');
    const id = await addSubfolder(vault, 'New', null, new Consent());
    expect([...server.store.folders.keys()]).toEqual([id]);
  });

  test('though its sharing fails and it is asked for again', async () => {
    const { server, user, colleague } = await practice();
    const team = server.addFolder(user, 'Team', { shareWith: [{ user: colleague, type: 7 }] });
    const vault = await syncedVault(server, user);
    const add = (device) => agreeing((consent) => addSubfolder(device, 'New', team, consent));
    const mend = failing(server, ({ path }) => path.startsWith('/share/'));
    await expect(add(vault)).rejects.toThrow('rateLimited');
    mend();
    const restarted = await reopen(vault);
    const id = await add(restarted);
    expect([server.store.folders.size, levelsOn(server, id)]).toEqual([2, levelsOn(server, team)]);
    expect(await add(restarted)).not.toBe(id);
  });
});

describe('writes at the same moment', () => {
  async function oneItem() {
    const { server, user, colleague } = await practice();
    const id = await server.addItem(user, { name: 'Login', password: 'old' });
    return { server, user, colleague, id, vault: await syncedVault(server, user) };
  }
  const slow = (server) => server.intercept(({ method }) => (method === 'GET' ? undefined : { kind: 'delay', ms: 80 }));

  test('two edits and a share all land', async () => {
    const { server, colleague, vault, id } = await oneItem();
    const drafts = await Promise.all(
      [{ note: 'noted' }, { password: 'new' }].map((changes) =>
        draftOf(vault, { item: id, duplicate: false }, changes),
      ),
    );
    slow(server);
    const share = agreeing((consent) =>
      shareItem(
        vault,
        id,
        [{ aro: 'User', id: colleague.id, level: 1 }],
        { [colleague.id]: colleague.fingerprint },
        consent,
      ),
    );
    await Promise.all([share, ...drafts.map((draft) => save(vault, draft))]);
    expect((await server.readItem(colleague, id)).secret).toMatchObject({ password: 'new', description: 'noted' });
  });

  test('one new draft saved twice makes one item', async () => {
    const { server, vault } = await oneItem();
    const draft = await draftOf(vault, NEW_LOGIN, { name: 'New' });
    slow(server);
    const [first, second] = await Promise.all([save(vault, draft), save(vault, draft)]);
    expect([second.id, server.store.resources.size]).toEqual([first.id, 2]);
  });

  test('what another device writes while ours is being encrypted is merged', async () => {
    const { server, user, vault, id } = await oneItem();
    during(
      server,
      ({ query }) => query.includes('has-access'),
      () => server.editItem(user, id, { note: 'theirs' }),
    );
    await editItem(vault, id, { password: 'ours' });
    expect((await server.readItem(user, id)).secret).toMatchObject({ password: 'ours', description: 'theirs' });
  });
});

test('with a full disk no draft is claimed, the server still gets the change, and a discarded draft stays gone', async () => {
  const { server, user } = await practice();
  const vault = await syncedVault(server, user);
  const id = await createLogin(vault, { name: 'Login', password: 'old' });
  const declined = await draftOf(vault, NEW_LOGIN, { name: 'Declined' });
  expect(await keepDraft(vault, declined)).toBe(true);
  const { shelf } = vault.platform;
  const { put } = shelf;
  shelf.put = () => Promise.reject(new LatchkeyError('storageFailed'));
  await discardDraft(vault, declined.id);
  expect((await draftsRecord(await reopen(vault))).value).toEqual({});

  const draft = await draftOf(vault, { item: id, duplicate: false }, { password: 'new' });
  expect(await keepDraft(vault, draft)).toBe(false);
  expect(await save(vault, draft)).toMatchObject({ clash: null, undo: null });
  expect([(await server.readItem(user, id)).secret.password, vault.store.isBehind]).toEqual(['new', true]);
  await expect(
    doJob(vault, 'delete', (consent) => planDelete(vault, { items: [id], folders: [] }, false, consent)),
  ).rejects.toThrow('storageFailed');
  shelf.put = put;
  await keepDraft(vault, declined);
  expect(vault.store.isBehind).toBe(false);
});

test.each([{ period: 0 }, { algorithm: 'SHA224' }, { digits: 'many' }])(
  'a stored code with %j leaves the password usable, and survives an edit',
  async (odd) => {
    const { server, user } = await practice();
    const totp = { secret_key: 'JBSWY3DP', period: 30, digits: 6, algorithm: 'SHA1', ...odd };
    const id = await server.addItem(user, {
      name: 'Odd',
      password: 'old',
      totpSecret: 'JBSWY3DP',
      extraSecret: { totp },
    });
    const vault = await syncedVault(server, user);
    await editItem(vault, id, { password: 'new' });
    expect(JSON.parse((await openItem(vault, id, 'view', new Consent())).plaintext)).toMatchObject({
      password: 'new',
      totp,
    });
  },
);
