import { waitFor } from '../../demo/browser';
import { attachToWorker } from '../support/devtools';
import { settle } from './probes';

const LATENCY_MS = 50;

/**
 * `all`: from the end of the first login, with every download, until the index holds every item. `firstRows`: from the
 * passphrase until it holds any. `meanwhile` is called from then on, if given.
 */
export async function firstSyncTime(device, url, user, count, meanwhile) {
  await device.setup.close();
  const server = await device.call('findServer', { address: url, allowHttp: false });
  await settle(1500);
  const syncing = device.control.evaluate(`(async () => {
    const ask = async (type, payload) => (await chrome.runtime.sendMessage({ type, payload, answers: [] })).value;
    const entered = performance.now();
    window.account = await ask('connect', ${JSON.stringify({ server, userId: user.id, armoredKey: user.armoredPrivateKey, passphrase: user.passphrase })});
    const began = performance.now();
    for (let vault; !(vault?.items >= ${count}); await new Promise((again) => setTimeout(again, 20))) {
      vault = (await ask('status', {})).accounts[0].vault;
      if (vault.problem) throw new Error(vault.problem.code);
      if (vault.items) window.firstRows ??= performance.now() - entered;
    }
    return { all: performance.now() - began, firstRows };
  })()`);
  if (!meanwhile) return syncing;
  device.account = await waitFor('the first rows', () => device.control.evaluate('window.firstRows && account'));
  return (await Promise.all([meanwhile(), syncing]))[0];
}

/** Each metadata decryption takes one key agreement, which is counted where the worker asks the browser for it. */
export async function decryptionsIn(device, work) {
  const worker = await attachToWorker(device.browser);
  await worker.evaluate(
    `globalThis.agreements = 0; crypto.subtle.deriveBits = (...args) => (agreements++, SubtleCrypto.prototype.deriveBits.apply(crypto.subtle, args)); 0`,
  );
  await work();
  const count = await worker.evaluate('delete crypto.subtle.deriveBits; agreements');
  await worker.detach();
  return count;
}

/** What the server is asked when the vault is used five minutes after the last sync, by which time the token has expired. */
export async function periodicSync(device, server) {
  const { syncedAt } = (await device.status()).vault;
  const worker = await attachToWorker(device.browser);
  await worker.evaluate('{ const { now } = Date; Date.now = () => now() + 300_000; }');
  await worker.detach();
  server.expireAccessTokens();
  const before = server.requests.length;
  await device.call('touch');
  await waitFor('the sync', async () => (await device.status()).vault.syncedAt > syncedAt);
  await settle();
  const requests = server.requests.slice(before);
  const isList = ({ path, query, status }) =>
    path === '/resources.json' && !query.includes('filter[') && status === 200;
  await device.stopWorker();
  await device.sync();
  return {
    requests: requests.length,
    lists: requests.filter(isList).length,
    kb: requests.reduce((sum, { bytes }) => sum + bytes, 0) / 1000,
  };
}

/**
 * A fill by shortcut, with the worker stopped and the token past its time. Requests that the server got while an earlier
 * one was still under way are the same round trip.
 */
export async function coldFill(device, page, server) {
  await page.reload();
  await page.evaluate(
    `void (window.filled = new Promise((done) => pass.addEventListener('input', () => done(Date.now()))))`,
  );
  const [{ id }] = (await device.call('search', { query: '', sites: [page.url()] })).rows;
  const { id: tabId } = await device.tabOf(page);
  // A token with less than 20 s left counts as expired.
  const { accessTokenSeconds } = server.settings;
  server.settings.accessTokenSeconds = 25;
  server.expireAccessTokens();
  await device.ask('reveal', { id });
  server.settings.accessTokenSeconds = accessTokenSeconds;
  await settle(6000);
  server.expireAccessTokens();
  await device.stopWorker();
  const arrivals = [];
  const undo = server.intercept(() => arrivals.push(Date.now()) && { kind: 'delay', ms: LATENCY_MS });
  const began = Date.now();
  await device.ask('fill', { id, tabId, shown: new URL(page.url()).origin, anyway: false });
  const filledAt = await page.evaluate('filled');
  undo();
  const starts = arrivals.filter((at, index) => at < filledAt && !(at - arrivals[index - 1] < LATENCY_MS));
  return { coldFillTrips: starts.length, coldFill: filledAt - began };
}
