import { splitPath } from '../../draft';
import { parseWithinLimits } from '../../json-limits';
import { psonoDraft } from '../../psono';
import type { Product } from './product';

const LISTS = ['environment_variables_variables', 'custom_fields', 'tags'];

/** A row is an item of the JSON export, with a column for each value of each type. */
export const psono: Product = {
  name: 'Psono',
  signature: 'type websitepasswordpassword',
  columns: {
    websitepasswordtitle: 'name',
    websitepasswordusername: 'username',
    websitepasswordpassword: 'password',
    websitepasswordurl: 'uri',
    websitepasswordnotes: 'note',
    websitepasswordtotpcode: 'otpauth',
    applicationpasswordpassword: 'password',
    totpcode: 'otpauth',
  },
  ignoresColumns: true,
  refiner: () => (_, row) => {
    const members = row.header.labels.flatMap((label, at) => {
      const [key, cell] = [label.toLowerCase().replace(/[\s-]/g, '_'), row.cells[at]];
      return cell ? [[key, LISTS.includes(key) ? parseWithinLimits(cell) : cell] as const] : [];
    });
    return { ...psonoDraft(Object.fromEntries(members)), folder: splitPath(row.text('path'), '\\') };
  },
};
