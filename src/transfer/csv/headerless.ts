// Keeper and early Dashlane write no header, so only the shape of their rows can tell them.
import { LEGACY_TOTP } from '../keeper';
import { looksLikeAddress } from './address';
import { DASHLANE_LABELS, earlyDashlane, isEarlyDashlaneLogin, paddingOf } from './products/dashlane';
import { keeper, KEEPER_LABELS } from './products/keeper';
import type { Product } from './products/product';

const KEEPER_ADDRESS_AT = 4;
const DASHLANE_ADDRESS_AT = 1;
const QUOTED_CELLS = /^ *"[^\r\n]*?"[,;\t|] ?"/m;

function mostlyAddresses(rows: string[][], column: number): boolean {
  const filled = rows.map((row) => row[column]).filter(Boolean);
  return filled.filter(looksLikeAddress).length * 2 > filled.length;
}

function isKeepers(rows: string[][]): boolean {
  const isMarked = (row: string[]) =>
    row.slice(KEEPER_LABELS.length).some((cell) => cell === LEGACY_TOTP || /^\$(oneTimeCode|type)\b/.test(cell));
  const titled = rows.filter((row) => row.length >= KEEPER_LABELS.length && row[1]);
  return rows.some(isMarked) || (titled.length * 4 > rows.length * 3 && mostlyAddresses(rows, KEEPER_ADDRESS_AT));
}

/** Dashlane quotes every cell, and mostly leaves the scheme off an address. A hand-kept sheet does neither. */
function isDashlanes(rows: string[][], source: string, padding: number): boolean {
  const logins = rows.filter((row) => isEarlyDashlaneLogin(row, padding));
  const bare = !logins.some((row) => row[DASHLANE_ADDRESS_AT]?.includes('://'));
  return (
    logins.length * 2 >= rows.length &&
    mostlyAddresses(logins, DASHLANE_ADDRESS_AT) &&
    (bare || QUOTED_CELLS.test(source))
  );
}

/** The product whose rows these seem to be, and the header that it would have. */
export function assumedLayout(rows: string[][], source: string): { product: Product; labels: string[] } | undefined {
  if (isKeepers(rows)) return { product: keeper, labels: KEEPER_LABELS };
  const padding = paddingOf(rows, source);
  return isDashlanes(rows, source, padding) ? { product: earlyDashlane(padding), labels: DASHLANE_LABELS } : undefined;
}
