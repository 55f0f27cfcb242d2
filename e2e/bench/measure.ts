import { waitFor } from '../../demo/browser';
import { startPracticeServer } from '../../demo/server';
import { Device } from '../support/device';
import { LOGIN } from '../support/pages';
import { bareDecryptKey, launchBaseline, openRowsPopup, plainLoop } from './baseline';
import * as probe from './probes';
import { coldFill, decryptionsIn, firstSyncTime, periodicSync } from './sync-probes';
import { sampleVault } from './vaults';

const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];

async function median(rounds, measure) {
  const values = [];
  while (values.length < rounds) values.push(await measure());
  return percentile(values, 0.5);
}

async function pageCost(browser, sites) {
  const runs = [];
  while (runs.length < 7) runs.push(await probe.contentScriptTime(browser, sites.add('shop.test', probe.BUSY_PAGE)));
  return runs.sort((a, b) => a.all - b.all)[3];
}

async function serveVault(count, key, { certificate, sites }) {
  const { keys, rows } = await sampleVault(count, key);
  const server = await startPracticeServer({ certificate, metadataKey: keys.metadataKey });
  const user = await server.addUser({ name: 'user', ...keys });
  server.addBulkItems(user, rows);
  const addShop = () =>
    server.addItem(user, { name: 'Shop', username: 'shopper', password: 'secret', uris: [sites.origin('shop.test')] });
  return { server, user, keys, rows, addShop };
}

async function withDevice({ certificate }, use) {
  const device = await Device.launch({ spki: [certificate.spki] });
  try {
    return await use(device);
  } finally {
    await device.close();
  }
}

async function baselines({ keys, rows }, { certificate, sites }, syncRounds) {
  const browser = await launchBaseline([certificate.spki]);
  const page = await browser.context.newPage();
  await page.goto(sites.add('shop.test', LOGIN));
  const times = {
    emptyPopup: await median(9, () => probe.popupTime(browser, page, 'body')),
    decryptKey: await browser.closePopup().then(() => median(7, () => bareDecryptKey(browser, keys))),
    keystrokeFloor: percentile(await probe.keystrokeTimes(browser, await openRowsPopup(browser, page)), 0.5),
    plainLoop: await median(syncRounds, () => plainLoop(browser, keys, rows)),
    emptyContentScript: (await pageCost(browser, sites)).all,
  };
  await browser.close();
  return times;
}

async function firstSyncs({ server, user, rows, addShop }, world, rounds) {
  const newDevice = (meanwhile) =>
    withDevice(world, (device) =>
      firstSyncTime(device, server.url, user, rows.length, meanwhile && (() => meanwhile(device))),
    );
  const withoutBundle = server.intercept(({ path }) =>
    path.includes('session-keys') ? { kind: 'rewrite', body: () => [] } : undefined,
  );
  const runs = [];
  while (runs.length < rounds) runs.push(await newDevice());
  const shop = await addShop();
  const whileSyncing = await newDevice(async (device) => {
    const timeOf = (type, payload) => median(3, () => probe.requestTime(device, type, payload));
    return {
      searchWhileSyncing: await timeOf('search', { query: 'finance', sites: [] }),
      revealWhileSyncing: await timeOf('reveal', { account: device.account, id: shop }),
    };
  });
  withoutBundle();
  for (const { id } of [...server.store.sessionKeys.of(user.id)]) server.store.sessionKeys.delete(id);
  await server.addSessionKeyBundle(user, rows);
  const middle = (name) =>
    percentile(
      runs.map((run) => run[name]),
      0.5,
    );
  return {
    firstSync: middle('all'),
    firstRows: middle('firstRows'),
    firstSyncWithKeys: await median(rounds, async () => (await newDevice()).all),
    ...whileSyncing,
  };
}

async function laterSyncs(device, { server, user, rows }) {
  // This also opens the metadata key, whose own decryption is not an item's.
  await server.editItem(user, rows[0].id, { name: 'Changed before' });
  await device.sync();
  await server.editItem(user, rows[0].id, { name: 'Changed elsewhere' });
  const resyncDecryptions = await decryptionsIn(device, () => device.sync());
  await waitFor('the change', async () => (await device.search('changed elsewhere')).length);

  const idle = await periodicSync(device, server);
  const spread = Array.from({ length: 10 }, (_, tenth) => rows[Math.floor((rows.length * (tenth + 0.5)) / 10)].id);
  for (const id of spread.slice(0, 6)) await server.editItem(user, id, { username: 'edited' });
  for (const name of ['New one', 'New two']) await server.addItem(user, { name });
  for (const id of spread.slice(8)) server.store.resources.delete(id);
  const busy = await periodicSync(device, server);
  return {
    resyncDecryptions,
    idleSyncKb: idle.kb,
    idleSyncLists: idle.lists,
    idleSyncRequests: idle.requests,
    busySyncKb: busy.kb,
    busySyncLists: busy.lists,
  };
}

async function everydayUse(device, { server, user }, { sites }) {
  const idle = async () => {
    while ((await device.status()).vault.progress) await probe.settle(200);
    await device.sync();
  };
  const shop = sites.add('shop.test', LOGIN);
  const unlockSearch = await median(5, () => probe.unlockTime(device, user.passphrase, shop, 'finance mail'));
  const unlock = await median(5, () => probe.unlockTime(device, user.passphrase, shop, ''));
  await idle();
  const keystrokes = await probe.keystrokeTimes(device.browser, await device.popup());
  const page = await device.open(sites.add('shop.test', LOGIN));
  await idle();
  const fill = await median(9, () => probe.fillTime(device, page, server));
  const menu = await median(15, () => probe.menuTime(device, page.url()));
  const memory = await probe.workerHeap(device);
  await idle();
  const popup = await median(9, () => probe.popupTime(device.browser, page, '.row'));
  const popupAsleep = await median(9, () => probe.popupTime(device.browser, page, '.row', () => device.stopWorker()));
  await device.browser.closePopup();
  const { coldFillTrips, ...cold } = await coldFill(device, page, server);
  const { all: contentScript, afterLoad: contentScriptAfterLoad } = await pageCost(device.browser, sites);
  await device.call('changeSettings', { passkeys: true });
  const { all: withPasskeys } = await pageCost(device.browser, sites);
  const storageMb = (await device.control.evaluate(() => navigator.storage.estimate())).usage / 1e6;
  const [keystrokeMedian, keystroke] = [0.5, 0.95].map((share) => percentile(keystrokes, share));
  return {
    counts: { ...memory, storageMb, coldFillTrips },
    times: {
      unlock,
      unlockSearch,
      keystroke,
      keystrokeMedian,
      fill,
      ...cold,
      menu,
      popup,
      popupAsleep,
      contentScript,
      contentScriptAfterLoad,
      withPasskeys,
    },
  };
}

async function keystrokeOnTenItems(world) {
  const { server, user } = await serveVault(10, 'curve', world);
  const times = await withDevice(world, async (device) => {
    await device.connect(server.url, user);
    return probe.keystrokeTimes(device.browser, await device.popup());
  });
  await server.close();
  return percentile(times, 0.95);
}

/** Every figure for one vault, with the times in ms behind the ratios. */
export async function measure({ items, key }, world) {
  const vault = await serveVault(items, key, world);
  const { server, user } = vault;
  const syncRounds = items > 20_000 || key === 'rsa' ? 1 : 3;
  const base = {
    ...(await baselines(vault, world, syncRounds)),
    keystrokeOnTenItems: await keystrokeOnTenItems(world),
  };
  const first = await firstSyncs(vault, world, syncRounds);
  const { later, counts, times } = await withDevice(world, async (device) => {
    await device.connect(server.url, user);
    return { later: await laterSyncs(device, vault), ...(await everydayUse(device, vault, world)) };
  });
  await server.close();
  return {
    items,
    key,
    unlock: times.unlock / base.decryptKey,
    unlockSearch: times.unlockSearch / base.decryptKey,
    popup: times.popup / base.emptyPopup,
    popupAsleep: times.popupAsleep / base.emptyPopup,
    keystroke: times.keystroke / base.keystrokeOnTenItems,
    keystrokeOverFloor: times.keystrokeMedian / base.keystrokeFloor,
    fill: times.fill,
    menu: times.menu,
    firstSync: first.firstSync / base.plainLoop,
    firstSyncWithKeys: first.firstSyncWithKeys / base.plainLoop,
    ...later,
    pageCost: times.contentScript - base.emptyContentScript,
    passkeyCost: times.withPasskeys - times.contentScript,
    ...counts,
    times: { ...times, ...first, ...base },
  };
}
