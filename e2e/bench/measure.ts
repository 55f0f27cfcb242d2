import { waitFor } from '../../demo/browser';
import { startPracticeServer } from '../../demo/server';
import { Device } from '../support/device';
import { LOGIN } from '../support/pages';
import { bareDecryptKey, launchBaseline, plainLoop } from './baseline';
import * as probe from './probes';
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

async function serveVault(count, { certificate }) {
  const { keys, rows } = await sampleVault(count);
  const server = await startPracticeServer({ certificate, metadataKey: keys.metadataKey });
  const user = await server.addUser({ name: 'user', ...keys });
  server.addBulkItems(user, rows);
  return { server, user, keys, rows };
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
    plainLoop: await median(syncRounds, () => plainLoop(browser, keys, rows)),
    emptyContentScript: (await pageCost(browser, sites)).all,
  };
  await browser.close();
  return times;
}

async function everydayUse(device, { server, user, rows }, { sites }) {
  const idle = async () => {
    while ((await device.status()).vault.progress) await probe.settle(200);
    await device.sync();
  };
  await server.addItem(user, {
    name: 'Shop',
    username: 'shopper',
    password: 'secret',
    uris: [sites.origin('shop.test')],
  });
  // This also opens the metadata key, whose own decryption is not an item's.
  await server.editItem(user, rows[0].id, { name: 'Changed before' });
  await device.sync();
  await server.editItem(user, rows[0].id, { name: 'Changed elsewhere' });
  const resyncDecryptions = await probe.decryptionsIn(device, () => device.sync());
  await waitFor('the change', async () => (await device.search('changed elsewhere')).length);

  const unlock = await median(5, () => probe.unlockTime(device, user.passphrase));
  await idle();
  const keystroke = percentile(await probe.keystrokeTimes(device), 0.95);
  const page = await device.open(sites.add('shop.test', LOGIN));
  await idle();
  const fill = await median(9, () => probe.fillTime(device, page, server));
  const menu = await median(15, () => probe.menuTime(device, page.url()));
  const workerHeap = await probe.workerHeap(device);
  await idle();
  const popup = await median(9, () => probe.popupTime(device.browser, page, '.row'));
  const popupAsleep = await median(9, () => probe.popupTime(device.browser, page, '.row', () => device.stopWorker()));
  await device.browser.closePopup();
  const { all: contentScript, afterLoad: contentScriptAfterLoad } = await pageCost(device.browser, sites);
  const storageMb = (await device.control.evaluate(() => navigator.storage.estimate())).usage / 1e6;
  return {
    resyncDecryptions,
    workerHeap,
    storageMb,
    unlock,
    keystroke,
    fill,
    menu,
    popup,
    popupAsleep,
    contentScript,
    contentScriptAfterLoad,
  };
}

async function keystrokeOnTenItems(world) {
  const { server, user } = await serveVault(10, world);
  const times = await withDevice(world, (device) =>
    device.connect(server.url, user).then(() => probe.keystrokeTimes(device)),
  );
  await server.close();
  return percentile(times, 0.95);
}

/** Every figure for one size of vault, with the times in ms behind the ratios. */
export async function measure(items, world) {
  const vault = await serveVault(items, world);
  const { server, user, rows } = vault;
  const syncRounds = items > 20_000 ? 1 : 3;
  const base = {
    ...(await baselines(vault, world, syncRounds)),
    keystrokeOnTenItems: await keystrokeOnTenItems(world),
  };

  const withoutBundle = server.intercept(({ path }) =>
    path.includes('session-keys') ? { kind: 'rewrite', body: () => [] } : undefined,
  );
  const newDevice = () => withDevice(world, (device) => probe.firstSyncTime(device, server.url, user, items));
  const firstSync = await median(syncRounds, newDevice);
  withoutBundle();
  for (const { id } of [...server.store.sessionKeys.of(user.id)]) server.store.sessionKeys.delete(id);
  await server.addSessionKeyBundle(user, rows);
  const firstSyncWithKeys = await median(syncRounds, newDevice);

  const { resyncDecryptions, workerHeap, storageMb, ...use } = await withDevice(world, async (device) => {
    await device.connect(server.url, user);
    return everydayUse(device, vault, world);
  });
  await server.close();
  return {
    items,
    unlock: use.unlock / base.decryptKey,
    popup: use.popup / base.emptyPopup,
    popupAsleep: use.popupAsleep / base.emptyPopup,
    keystroke: use.keystroke / base.keystrokeOnTenItems,
    fill: use.fill,
    menu: use.menu,
    firstSync: firstSync / base.plainLoop,
    firstSyncWithKeys: firstSyncWithKeys / base.plainLoop,
    resyncDecryptions,
    pageCost: use.contentScript - base.emptyContentScript,
    workerHeap,
    storageMb,
    times: { ...use, firstSync, firstSyncWithKeys, ...base },
  };
}
