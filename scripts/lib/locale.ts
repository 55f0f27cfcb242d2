import { readdirSync, readFileSync } from 'node:fs';
import { toProblem } from '../../src/problems/errors.ts';

const LOCALES = new URL('../../locales/', import.meta.url);

/** Every sentence of one language, merged from its per-topic files. */
export function readLocale(language: string): Record<string, string> {
  const folder = new URL(`${language}/`, LOCALES);
  const topics = readdirSync(folder).sort();
  return Object.assign({}, ...topics.map((file): unknown => JSON.parse(readFileSync(new URL(file, folder), 'utf8'))));
}

/** The sentence that the extension shows for an error. */
export function sentenceFor(error: unknown): string {
  const { code, details } = toProblem(error);
  const template = readLocale('en')[`error_${code}`] ?? code;
  return template.replace(/\$(\d)/g, (_, position: string) => details[Number(position) - 1] ?? '');
}
