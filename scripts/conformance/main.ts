// Usage: npm run conformance -- FOLDER, where the folder holds exchanges/, keys/ and fixtures.json.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { checkClient } from './client';
import { checkOfficialItems } from './official-items';
import { type Outcome, Recordings } from './recordings';
import { checkPracticeServer } from './server';

function report(subject: string, { checked, skipped, mismatches }: Outcome): void {
  console.log(`${subject}: ${checked} exchanges checked, ${skipped.length} skipped, ${mismatches.length} mismatches`);
  for (const line of skipped) console.log(`  skipped ${line}`);
  for (const line of mismatches) console.log(`  MISMATCH ${line}`);
  if (mismatches.length > 0 || checked === 0) process.exitCode = 1;
}

const folder = process.argv[2];
if (!folder || !['exchanges', 'keys', 'fixtures.json'].every((name) => existsSync(join(folder, name)))) {
  console.error(
    'Name a folder of recordings that holds exchanges/, keys/ and fixtures.json: npm run conformance -- FOLDER',
  );
  process.exit(2);
}

const recordings = new Recordings(folder);
const client = await checkClient(recordings);
report('Client', client);
console.log(`Client: ${client.opened} recorded items opened as verified, with no warning`);
const official = await checkOfficialItems(join(folder, 'fixtures.json'), recordings);
console.log(
  `Client: ${official} items of the official extension opened and written back alike, with its bundle and account kit`,
);
report('Practice server', await checkPracticeServer(recordings));
