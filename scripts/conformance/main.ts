// Usage: npm run conformance -- FOLDER, where the folder holds exchanges/ and keys/.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Recordings, type Outcome } from './recordings';
import { checkPracticeServer } from './server';

function report(subject: string, { checked, skipped, mismatches }: Outcome): void {
  console.log(`${subject}: ${checked} exchanges checked, ${skipped.length} skipped, ${mismatches.length} mismatches`);
  for (const line of skipped) console.log(`  skipped ${line}`);
  for (const line of mismatches) console.log(`  MISMATCH ${line}`);
  if (mismatches.length > 0 || checked === 0) process.exitCode = 1;
}

const folder = process.argv[2];
if (!folder || !['exchanges', 'keys'].every((name) => existsSync(join(folder, name)))) {
  console.error('Name a folder of recordings that holds exchanges/ and keys/: npm run conformance -- FOLDER');
  process.exit(2);
}

report('Practice server', await checkPracticeServer(new Recordings(folder)));
