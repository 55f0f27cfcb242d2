import type { Problem } from '../problems/errors';

export interface Field {
  label: string;
  value: string;
  hidden: boolean;
}

export interface Entry {
  name: string;
  username: string;
  password: string;
  uris: string[];
  note: string;
  /** Searchable text. Only Latchkey's own exports have it. */
  description: string;
  folder: string[];
  /** An `otpauth://` URL, or empty. */
  otpauth: string;
  pin: string;
  fields: Field[];
  /** In ISO form. */
  expires: string | null;
  favourite: boolean;
}

export type Column = 'name' | 'username' | 'password' | 'uri' | 'note' | 'folder' | 'otpauth' | 'field' | 'ignore';

export interface ReadOptions {
  password?: string;
  keyFile?: Uint8Array;
  /** One of `ENCODINGS`, for a file that is not Unicode. */
  encoding?: string;
  /** The user's correction of a CSV guess. */
  columns?: Column[];
}

export interface ReadResult {
  /** The product's name, for display. */
  format: string;
  entries: Entry[];
  /** What did not carry over, or not as it was, by the name of its entry. */
  leftOut: { entry: string; problem: Problem }[];
  csv?: { header: string[]; sample: string[][]; columns: Column[]; guessed: boolean };
}

export function emptyEntry(): Entry {
  return {
    name: '',
    username: '',
    password: '',
    uris: [],
    note: '',
    description: '',
    folder: [],
    otpauth: '',
    pin: '',
    fields: [],
    expires: null,
    favourite: false,
  };
}
