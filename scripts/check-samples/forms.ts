// Scores `npm run detect-forms` against SAMPLES/forms/labels.json.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

type Roles = Record<string, string>;

const LEAST_SHARE_RIGHT = 0.96;
const MOST_FALSE_FILLS = 2;

const folder = resolve(process.argv[2] ?? '.', 'forms');
const output = execFileSync('npm', ['run', '-s', 'detect-forms', '--', folder], { encoding: 'utf8' });
const predictions: Record<string, Roles> = JSON.parse(output);
const pages = Object.entries<{ kind: string; inputs: Roles }>(
  JSON.parse(readFileSync(resolve(folder, 'labels.json'), 'utf8')),
);

let right = 0;
let falseFills = 0;
for (const [file, { kind, inputs }] of pages) {
  const mistakes = Object.entries(inputs).flatMap(([index, expected]) => {
    const predicted = predictions[file]?.[index] ?? 'none';
    return expected === 'unlabelled' || expected === predicted ? [] : [predicted];
  });
  if (!mistakes.length) right++;
  if (kind !== 'login' && mistakes.some((role) => role === 'username' || role === 'current-password')) falseFills++;
}
console.log(`forms: ${right} of ${pages.length} pages entirely right; false login fills: ${falseFills}`);
process.exitCode = right / pages.length >= LEAST_SHARE_RIGHT && falseFills <= MOST_FALSE_FILLS ? 0 : 1;
