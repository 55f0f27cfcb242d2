import { toIsoDate, warningIf } from '../../draft';
import { aliasWarnings, DEFAULT_DELIMITER, groupPath } from '../../password-safe';
import type { Product } from './product';

/** A digit for whether history is on, two for its most, and two for its length. */
const HISTORY_LENGTH = /^[01][\da-f]{2}([\da-f]{2})/i;
/** How a spreadsheet saves a password that holds a quotation mark. Password Safe would write the same for itself. */
const REQUOTED = /^".*"".*"$/s;

export const passwordSafe: Product = {
  name: 'Password Safe',
  signature: 'grouptitle password',
  columns: { grouptitle: 'name' },
  handles: [
    'autotype createdtime passwordmodifiedtime lastaccesstime passwordexpirydate passwordexpiryinterval',
    'recordmodifiedtime passwordpolicy passwordpolicyname history dca shiftdca protected symbols keyboardshortcut',
  ].join(' '),
  refiner: () => (draft, row) => {
    // A title with a dot has the delimiter in its place or, if there is none, quotation marks around it.
    const [, group = draft.name, quoted] = /^(.*?)\.?"(.*\..*)"$/s.exec(draft.name) ?? [];
    const folder = groupPath(group);
    const title = quoted ?? folder.pop() ?? '';
    return {
      ...draft,
      name: title.replaceAll(DEFAULT_DELIMITER, '.'),
      folder,
      note: draft.note.replaceAll(DEFAULT_DELIMITER, '\n'),
      expires: toIsoDate(row.text('passwordexpirydate')),
      oldVersions: parseInt(HISTORY_LENGTH.exec(row.text('history'))?.[1] ?? '0', 16),
      warnings: [...aliasWarnings(draft.password), ...warningIf(REQUOTED.test(draft.password), 'csvRowUncertain')],
    };
  },
};
