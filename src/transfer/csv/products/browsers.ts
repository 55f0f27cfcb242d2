import { LatchkeyError } from '../../../problems/errors';
import { problem } from '../../draft';
import type { Product } from './product';

/** How Chrome's ciphertext starts, on any system: as bytes, in hex, or in base64. */
const CHROME_CIPHERTEXT =
  /^(v(10|11|20).*[\p{Cc}\uFFFD]|(x'|0x)?(763[12]3[01]|01000000d08c)[\da-f]{32}|dj[EI][wx][\w+/]{20})/isu;

export const chromeExport: Product = { name: 'Chrome', signature: 'name url username password', others: 'note' };

export const safari: Product = { name: 'Safari', signature: 'title url username password otpauth', others: 'notes' };

/** The `logins` table of Chrome's own database, as a database program saves it. */
export const chromeLoginTable: Product = {
  name: 'Chrome',
  signature: 'originurl usernamevalue passwordvalue',
  refiner: () => (draft, row) => {
    if (CHROME_CIPHERTEXT.test(draft.password)) throw new LatchkeyError('fileBrowserEncrypted');
    const neverSave = row.text('blacklistedbyuser') === '1';
    // Its other columns, which differ from version to version, are all bookkeeping.
    return { ...draft, fields: [], omitted: neverSave ? problem('leftOutBrowserRecord') : undefined };
  },
};

export const firefox: Product = {
  name: 'Firefox',
  signature: 'url httprealm formactionorigin',
  handles: 'formactionorigin',
  // It keeps its sync keys, and add-ons keep their tokens, as logins to its own `chrome://` scheme.
  refiner: () => (draft, row) =>
    /^chrome:\/\//i.test(row.text('url')) ? { ...draft, omitted: problem('leftOutBrowserRecord') } : draft,
};
