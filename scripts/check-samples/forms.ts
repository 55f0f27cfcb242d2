// Scores the detector against the labels of SAMPLES/forms and SAMPLES/whole-pages.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

type Roles = Record<string, string>;

const SETS = [
  { name: 'forms', leastShareRight: 0.98, mostFalseFills: 1 },
  { name: 'whole-pages', leastShareRight: 0.97, mostFalseFills: 2 },
];
const DETECT_FORMS = fileURLToPath(new URL('../detect-forms.ts', import.meta.url));

async function predict(folder: string): Promise<Record<string, Roles>> {
  const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', DETECT_FORMS, folder]);
  return JSON.parse(stdout);
}

/** The roles that were predicted in place of the expected ones. */
function mistakesIn(expected: Roles, predicted: Roles = {}): string[] {
  return Object.entries(expected).flatMap(([index, role]) => {
    const guess = predicted[index] ?? 'none';
    return role === 'unlabelled' || role === guess ? [] : [guess];
  });
}

async function passes({ name, leastShareRight, mostFalseFills }: (typeof SETS)[number]): Promise<boolean> {
  const folder = resolve(process.argv[2] ?? '.', name);
  const labels: Record<string, { kind: string; inputs: Roles }> = JSON.parse(
    readFileSync(resolve(folder, 'labels.json'), 'utf8'),
  );
  const predictions = await predict(folder);
  const pages = Object.entries(labels).map(([file, { kind, inputs }]) => ({
    kind,
    mistakes: mistakesIn(inputs, predictions[file]),
  }));
  const right = pages.filter(({ mistakes }) => !mistakes.length).length;
  const falseFills = pages.filter(
    ({ kind, mistakes }) =>
      kind !== 'login' && mistakes.some((role) => role === 'username' || role === 'current-password'),
  ).length;
  console.log(`${name}: ${right} of ${pages.length} pages entirely right; false login fills: ${falseFills}`);
  return right / pages.length >= leastShareRight && falseFills <= mostFalseFills;
}

const results = await Promise.all(SETS.map(passes));
process.exitCode = results.every(Boolean) ? 0 : 1;
