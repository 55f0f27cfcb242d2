import type { Column, Entry, Field } from './entry';
import { columnFor, headerKey } from './labels';

/** A value that the format marks, or labels, as part of a login. `email` stands in where there is no username. */
export interface RoleField extends Field {
  role: Column | 'email';
}

export function withRoleFromLabel(field: Field): RoleField {
  return { ...field, role: /^e?mail/.test(headerKey(field.label)) ? 'email' : columnFor(field.label) };
}

/** For formats in which a login is only a list of fields. The first of each role is taken, and the rest stay fields. */
export function assignRoles(
  candidates: RoleField[],
): Pick<Entry, 'username' | 'password' | 'otpauth' | 'uris' | 'fields'> {
  const filled = candidates.filter(({ value }) => value);
  const first = (wanted: RoleField['role']) => filled.find(({ role }) => role === wanted);
  const [username, password, otpauth] = [first('username') ?? first('email'), first('password'), first('otpauth')];
  return {
    username: username?.value ?? '',
    password: password?.value ?? '',
    otpauth: otpauth?.value ?? '',
    uris: filled.filter(({ role }) => role === 'uri').map(({ value }) => value),
    fields: filled
      .filter((field) => field.role !== 'uri' && ![username, password, otpauth].includes(field))
      .map(({ role, label, value, hidden }) => ({
        label,
        value,
        hidden: hidden || role === 'password' || role === 'otpauth',
      })),
  };
}
