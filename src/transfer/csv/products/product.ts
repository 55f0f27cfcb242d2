import type { Draft } from '../../draft';
import type { Column } from '../../entry';
import type { PlainDraft, Row } from '../row';

/** What sets one product's CSV apart from a plain table. Headers are in the form of `headerKey`, with spaces between. */
export interface Product {
  name: string;
  /** Headers that together are this product's alone. */
  signature: string;
  /** For a signature of common words: the only other headers that the file may have. */
  others?: string;
  /** Headers that mean something else here than in other tables. */
  columns?: Record<string, Column>;
  /** Headers that `refiner` reads, or that hold only the product's own bookkeeping. */
  handles?: string;
  /** How many cells are columns, where the rest of a row is a list that `refiner` reads. */
  width?(keys: string[]): number;
  /** `refiner` reads the whole row itself, so it is left aside once the user corrects a column. */
  ignoresColumns?: boolean;
  /** Gives what corrects a row that was read as a plain table's. That gives null for a row that is no entry. */
  refiner?(rows: Row[]): (draft: PlainDraft, row: Row) => Draft | null;
}
