// Usage: npm run bench [-- --items N] [--json]
import { parseArgs } from 'node:util';
import { makeCertificate } from '../../demo/certificate';
import { startSites } from '../support/pages';
import { measure } from './measure';

/** At 10,000 items. */
const TARGETS = {
  unlock: 3,
  popup: 1.5,
  popupAsleep: 3,
  keystroke: 1.5,
  fill: 40,
  firstSync: 0.7,
  firstSyncWithKeys: 0.35,
  resyncDecryptions: 1,
  pageCost: 1,
  workerHeap: 15,
};

// The driver would record every reply that the worker downloads, which stalls it for 0.2 s at 10,000 items.
process.env.PLAYWRIGHT_DISABLE_SERVICE_WORKER_NETWORK = '1';

const { values } = parseArgs({ options: { items: { type: 'string' }, json: { type: 'boolean' } } });
const sizes = values.items ? [Number(values.items)] : [1000, 10_000, 100_000];
if (!sizes.every((size) => Number.isInteger(size) && size > 0)) {
  console.error('--items takes a whole number above zero.');
  process.exit(2);
}

const certificate = await makeCertificate();
const sites = await startSites(certificate);
const rounded = (_, value) => (typeof value === 'number' ? Math.round(value * 100) / 100 : value);
const results = [];
for (const size of sizes) {
  console.error(`Measuring ${size} items.`);
  results.push(JSON.parse(JSON.stringify(await measure(size, { certificate, sites }), rounded)));
}
await sites.close();

if (values.json) {
  // One object either way: with several sizes its members are those of 10,000 items, and `sizes` holds all.
  console.log(JSON.stringify(results.length === 1 ? results[0] : { ...results[1], sizes: results }));
} else {
  const table = (names, row) => Object.fromEntries(names.map((name) => [name, Object.fromEntries(row(name))]));
  console.table(
    table([...Object.keys(TARGETS), 'menu', 'storageMb'], (name) => [
      ...results.map((result) => [result.items, result[name]]),
      ['at most, at 10000', TARGETS[name] ?? ''],
    ]),
  );
  console.log('Medians in ms (keystrokes: 95th percentile)');
  console.table(
    table(Object.keys(results[0].times), (name) => results.map((result) => [result.items, result.times[name]])),
  );
}
