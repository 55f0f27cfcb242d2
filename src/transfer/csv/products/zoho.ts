import { isRecord } from '../../../text/json';
import type { Field } from '../../entry';
import { flatten } from '../../json';
import { parseWithinLimits } from '../../json-limits';
import { assignRoles, withRoleFromLabel } from '../../roles';
import { labelledLines } from './cells';
import type { Product } from './product';

/** Lines of `label:value`, or a JSON object. Nothing is trimmed but line ends, as one value is the password. */
function valuesIn(cell: string): Field[] {
  const parsed = cell.startsWith('{') ? parseWithinLimits(cell) : undefined;
  if (isRecord(parsed)) return flatten(parsed);
  const lines = cell.split(/[\r\n]+/).filter(Boolean);
  return labelledLines(lines.join('\n'), ':').filter(({ label }) => label !== 'SecretType');
}

export const zoho: Product = {
  name: 'Zoho Vault',
  signature: 'secretdata',
  handles: 'secretdata customdata classification',
  refiner: () => (draft, row) => {
    const login = assignRoles(valuesIn(row.raw('secretdata')).map(withRoleFromLabel));
    return {
      ...draft,
      username: login.username.trim() || draft.username,
      password: login.password || draft.password,
      otpauth: draft.otpauth || login.otpauth,
      uris: [...draft.uris, ...login.uris],
      fields: [...draft.fields, ...login.fields, ...valuesIn(row.raw('customdata'))],
    };
  },
};
