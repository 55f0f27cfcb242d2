import { columnFor } from '../../labels';
import { chromeExport, chromeLoginTable, firefox, safari } from './browsers';
import { buttercup } from './buttercup';
import { dashlaneTables } from './dashlane';
import { keePassTables } from './keepass';
import { keeper } from './keeper';
import { bitwarden, lastPass, logMeOnce, netwrix, nordPass, onePassword7, onePassword8, protonPass } from './managers';
import { passwordSafe } from './password-safe';
import type { Product } from './product';
import { psono } from './psono';
import { roboFormTables } from './roboform';
import { synology } from './synology';
import { zoho } from './zoho';

const PRODUCTS: Product[] = [
  ...[bitwarden, buttercup, keeper, lastPass, logMeOnce, netwrix, nordPass, onePassword7, onePassword8],
  ...[passwordSafe, protonPass, psono, synology, zoho, chromeExport, chromeLoginTable, firefox, safari],
  ...dashlaneTables,
  ...keePassTables,
  ...roboFormTables,
];

function fits({ signature, others, width }: Product, keys: string[]): boolean {
  const required = signature.split(' ');
  if (!required.every((key) => keys.includes(key))) return false;
  // A column that was moved behind the start of the list would be read as part of it.
  if (width && keys.slice(width(keys)).some((key) => columnFor(key) !== 'field')) return false;
  return others === undefined || keys.every((key) => ['', ...required, ...others.split(' ')].includes(key));
}

/** @param keys a header, in the form of `headerKey`. */
export function productFor(keys: string[]): Product | undefined {
  return PRODUCTS.find((product) => fits(product, keys));
}
