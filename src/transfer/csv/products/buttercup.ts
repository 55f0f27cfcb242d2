import { type FolderTree, pathTo, warningIf } from '../../draft';
import { MAYBE_ESCAPED } from './cells';
import type { Product } from './product';

/** A row is a group or an entry, and each property of any entry is a column. */
export const buttercup: Product = {
  name: 'Buttercup',
  signature: 'groupid groupname groupparent title',
  handles: 'type groupid groupname groupparent id entrytype attributes',
  refiner(rows) {
    const groups: FolderTree = new Map(
      rows
        .filter((row) => row.text('groupname'))
        .map((row) => [row.text('groupid'), { name: row.text('groupname'), parent: row.text('groupparent') }]),
    );
    return (draft, row) => {
      if (row.text('type') === 'group') return null;
      const folder = pathTo(row.text('groupid'), groups);
      const link = draft.otpauth ? undefined : draft.fields.find(({ value }) => value.startsWith('otpauth://'));
      return {
        ...draft,
        folder,
        trashed: folder[0] === 'Trash',
        otpauth: link?.value ?? draft.otpauth,
        fields: draft.fields.filter((field) => field !== link),
        warnings: warningIf(MAYBE_ESCAPED.test(draft.password), 'csvApostrophe'),
      };
    };
  },
};
