// A cloned entry holds references to the original's values, which would mean nothing elsewhere.
import { fromHex } from '../../text/hex';
import type { Field } from '../entry';

export interface Referable {
  /** In base64. */
  uuid: string;
  strings: Field[];
  trashed: boolean;
}

const REFERENCE = /\{REF:([TUPAN])@([TUPANI]):([^{}]+)\}/gi;
const LABELS: Record<string, string> = { T: 'Title', U: 'UserName', P: 'Password', A: 'URL', N: 'Notes' };
const BY_ID = 'I';
/** KeePass stops at twelve. */
const MAX_DEPTH = 12;
/** For the whole file, as references can multiply a text without end. */
const MAX_CHARACTERS = 30_000_000;
const MAX_VALUE_CHARACTERS = 100_000;

const valueOf = ({ strings }: Referable, code: string) =>
  strings.find(({ label }) => label === LABELS[code])?.value ?? '';
const uuidOf = (hex: string) => (/^[\da-f]{32}$/i.test(hex) ? btoa(String.fromCharCode(...fromHex(hex))) : hex);

/** Null stands for a value that several entries have. Only an id finds an entry in the bin. */
function indexBy(code: string, entries: Referable[]): Map<string, Referable | null> {
  const index = new Map<string, Referable | null>();
  for (const entry of entries.filter(({ trashed }) => code === BY_ID || !trashed)) {
    const key = code === BY_ID ? entry.uuid : valueOf(entry, code);
    index.set(key, index.has(key) ? null : entry);
  }
  return index;
}

/** Gives a function that fills in a value's references. If any is lost, ambiguous or circular, the value stays as it is. */
export function referenceResolver(entries: Referable[]): (value: string) => string {
  const indexes = new Map<string, Map<string, Referable | null>>();
  let spent = 0;

  function find(code: string, wanted: string): Referable | null | undefined {
    const index = indexes.get(code) ?? indexBy(code, entries);
    indexes.set(code, index);
    return index.get(code === BY_ID ? uuidOf(wanted) : wanted);
  }

  function resolve(value: string, depth: number): string | null {
    let resolved = '';
    let end = 0;
    for (const { 0: reference, 1: field = '', 2: code = '', 3: wanted = '', index } of value.matchAll(REFERENCE)) {
      const target = find(code.toUpperCase(), wanted);
      if (!target || depth === MAX_DEPTH) return null;
      const referred = valueOf(target, field.toUpperCase());
      spent += reference.length + referred.length;
      const filling = spent > MAX_CHARACTERS ? null : resolve(referred, depth + 1);
      if (filling === null) return null;
      resolved += value.slice(end, index) + filling;
      if (resolved.length > MAX_VALUE_CHARACTERS) return null;
      end = index + reference.length;
    }
    return resolved + value.slice(end);
  }

  return (value) => (value.includes('{') ? (resolve(value, 0) ?? value) : value);
}
