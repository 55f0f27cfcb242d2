import { fieldOf } from '../../draft';
import type { Field } from '../../entry';
import { flatten, type Json, record, records, text } from '../../json';
import { parseWithinLimits } from '../../json-limits';
import type { Product } from './product';

/** Its members are named for its type, as in `Text_Title` and `Text`. */
function customFields({ Type: type, ...members }: Json): Field[] {
  const { [`${text(type)}_Title`]: title, [`${text(type)}_Selector`]: selector, ...values } = members;
  const secret = type === 'Password' || type === 'TOTP';
  return Object.values(values)
    .flatMap((value) => flatten(value, text(title) || text(type)))
    .map((field) => ({ ...field, hidden: field.hidden || secret }));
}

/** `Others` holds, as JSON, the custom fields and whatever a card, a note or a router has. */
export const synology: Product = {
  name: 'Synology C2',
  signature: 'displayname loginurls loginpassword',
  handles: 'loginurlmatchrules tagcolor others',
  refiner: () => (draft, row) => {
    const others = parseWithinLimits(row.text('others'));
    const { Type, Custom, Secure_Note: note, ...typed } = record(others);
    const fields = Object.keys(record(others)).length
      ? [...flatten(typed), ...records(Custom).flatMap(customFields)]
      : fieldOf('Others', row.text('others').replace(/^\{\}$/, ''), true);
    return {
      ...draft,
      note: [draft.note, text(note)].filter(Boolean).join('\n'),
      fields: [...draft.fields, ...fields],
    };
  },
};
