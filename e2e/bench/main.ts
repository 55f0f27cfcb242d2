// Usage: npm run bench [-- --items N] [--key curve|rsa] [--json]
import { parseArgs } from 'node:util';
import { makeCertificate } from '../../demo/certificate';
import { startSites } from '../support/pages';
import { measure } from './measure';

/** With a Curve25519 key. A pair is for 10,000 and 100,000 items, and null is no target. */
const TARGETS = {
  unlock: 1.5,
  unlockSearch: '2 / 4',
  popup: 1.15,
  popupAsleep: 1.4,
  keystroke: 1.3,
  keystrokeOverFloor: 1.5,
  fill: 40,
  coldFillTrips: 2,
  menu: null,
  firstSync: 0.7,
  firstSyncWithKeys: 0.18,
  resyncDecryptions: 1,
  idleSyncKb: 20,
  idleSyncLists: 1,
  idleSyncRequests: 3,
  busySyncKb: 200,
  busySyncLists: null,
  pageCost: 1,
  passkeyCost: null,
  workerHeap: '8 / 35',
  workerBuffers: null,
  storageMb: null,
};

// The driver would record every reply that the worker downloads, which stalls it for 0.2 s at 10,000 items.
process.env.PLAYWRIGHT_DISABLE_SERVICE_WORKER_NETWORK = '1';

const { values } = parseArgs({
  options: { items: { type: 'string' }, key: { type: 'string' }, json: { type: 'boolean' } },
});
const sizes = values.items ? [Number(values.items)] : [1000, 10_000, 100_000];
if (!sizes.every((size) => Number.isInteger(size) && size > 0)) {
  console.error('--items takes a whole number above zero.');
  process.exit(2);
}

if (!['curve', 'rsa', undefined].includes(values.key)) {
  console.error('--key takes curve or rsa.');
  process.exit(2);
}
// A larger RSA vault takes long to make, and tells nothing new: each item costs the same.
const rsa = { items: Number(values.items ?? 1000), key: 'rsa' };
const vaults = [
  ...(values.key === 'rsa' ? [] : sizes.map((items) => ({ items, key: 'curve' }))),
  ...(values.key === 'rsa' || !(values.key ?? values.items) ? [rsa] : []),
];
const nameOf = ({ items, key }) => `${items} ${key}`;

const certificate = await makeCertificate();
const sites = await startSites(certificate);
const rounded = (_, value) => (typeof value === 'number' ? Math.round(value * 100) / 100 : value);
const results = [];
for (const vault of vaults) {
  console.error(`Measuring ${nameOf(vault)}.`);
  results.push(JSON.parse(JSON.stringify(await measure(vault, { certificate, sites }), rounded)));
}
await sites.close();

if (values.json) {
  // One object either way: with several sizes its members are those of 10,000 items, and `sizes` holds all.
  console.log(JSON.stringify(results.length === 1 ? results[0] : { ...results[1], sizes: results }));
} else {
  const table = (names, row) => Object.fromEntries(names.map((name) => [name, Object.fromEntries(row(name))]));
  console.table(
    table(Object.keys(TARGETS), (name) => [
      ...results.map((result) => [nameOf(result), result[name]]),
      ['at most', TARGETS[name] ?? ''],
    ]),
  );
  console.log('Medians in ms (keystrokes: 95th percentile)');
  console.table(
    table(Object.keys(results[0].times), (name) => results.map((result) => [nameOf(result), result.times[name]])),
  );
}
