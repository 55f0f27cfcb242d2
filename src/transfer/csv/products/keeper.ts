import { keeperPath, withKeeperFields } from '../../keeper';
import type { Product } from './product';

export const KEEPER_LABELS = ['Folder', 'Title', 'Login', 'Password', 'Website Address', 'Notes', 'Shared Folder'];

const width = (keys: string[]) => keys.indexOf('sharedfolder') + 1;

/** After the fixed columns come a name and a value for each custom field. */
export const keeper: Product = {
  name: 'Keeper',
  signature: 'folder title login password websiteaddress sharedfolder',
  handles: 'sharedfolder',
  width,
  refiner: () => (draft, row) => {
    const rest = row.cells.slice(width(row.header.keys));
    const custom = rest.flatMap((name, at): [string, string][] =>
      at % 2 ? [] : [at + 1 < rest.length ? [name, rest[at + 1] ?? ''] : ['Custom field', name]],
    );
    return withKeeperFields({ ...draft, folder: keeperPath(row.text('sharedfolder'), row.text('folder')) }, custom);
  },
};
