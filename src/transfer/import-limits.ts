// Together these keep a reading within a heap of 512 MB. Each is checked before the memory that it guards is taken.
import { LatchkeyError } from '../problems/errors';

const MAX_BYTES = 100 * 1024 * 1024;
const MAX_ENTRIES = 100_000;
const MAX_ENTRY_CHARACTERS = 5_000_000;
const MAX_PARSED_VALUES = 4_000_000;
const MAX_KEPT_VALUES = 2_000_000;
const MAX_FOLDER_DEPTH = 100;
/** Room for the deepest folder, which takes two levels each in JSON. */
const MAX_NESTING = 256;

/** Holds for a file, and again for what it unpacks to. */
export function checkSize(bytes: number): void {
  if (bytes > MAX_BYTES) throw new LatchkeyError('fileTooLarge');
}

export function checkEntryCount(count: number): void {
  if (count > MAX_ENTRIES) throw new LatchkeyError('fileTooManyEntries');
}

export function checkEntrySize(characters: number): void {
  if (characters > MAX_ENTRY_CHARACTERS) throw new LatchkeyError('fileEntryTooLarge');
}

/** The cells of a table, or the values of a JSON text. */
export function checkParsedValues(count: number): void {
  if (count > MAX_PARSED_VALUES) throw new LatchkeyError('fileTooManyValues');
}

/** The fields, addresses, folder names and warnings of all entries. */
export function checkKeptValues(count: number): void {
  if (count > MAX_KEPT_VALUES) throw new LatchkeyError('fileTooManyValues');
}

export function checkFolderDepth(depth: number): void {
  if (depth > MAX_FOLDER_DEPTH) throw new LatchkeyError('fileTooDeep');
}

/** Of XML elements or JSON values. */
export function checkNesting(depth: number): void {
  if (depth > MAX_NESTING) throw new LatchkeyError('fileTooDeep');
}
