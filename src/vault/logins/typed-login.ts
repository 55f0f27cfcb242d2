import type { FieldRole, FormKind } from '../../forms/detect/index';

/** What a person submitted in a login, sign-up or change-password form. */
export interface TypedLogin {
  /** What its form says that it is for. */
  heading?: string;
  username: string;
  password: string;
  /** From a change-password form. */
  oldPassword: string;
  /** The password is a new one, chosen in this form. */
  isFresh: boolean;
  /** It is a PIN, a token or the like. */
  secondary: boolean;
}

export interface FieldValue {
  role: FieldRole;
  value: string;
  /** The input's type. */
  type: string;
  shown: boolean;
  /** The user typed in it, or Latchkey filled it. */
  entered?: boolean;
  secondary?: boolean;
}

function valuesOf(fields: FieldValue[], role: FieldRole): string[] {
  const ofRole = fields.filter((field) => field.role === role);
  // A text twin that stands in for a hidden masked field holds its own label, unless the user has typed in it.
  const hasTwin = ofRole.some(({ type, shown }) => type === 'password' && !shown);
  const real = ofRole.filter(({ value, type, entered }) => value && (!hasTwin || type === 'password' || entered));
  // A hidden field beside a visible one is the page's own bookkeeping.
  const shown = real.filter((field) => field.shown);
  return (shown.length ? shown : real).map(({ value }) => value);
}

/** Null when there is nothing worth saving, or the site will refuse the form anyway. */
export function loginIn(kind: FormKind, fields: FieldValue[]): TypedLogin | null {
  const [username = ''] = valuesOf(fields, 'username');
  const main = fields.filter(({ secondary }) => !secondary);
  const secondary = !main.some(({ role }) => role.endsWith('password'));
  const secrets = secondary ? fields : main;
  const [current = ''] = valuesOf(secrets, 'current-password');
  const [fresh = '', ...repeats] = valuesOf(secrets, 'new-password');
  const password = fresh || (kind === 'login' ? current : '');
  if (repeats.some((repeat) => repeat !== fresh) || !(username || password)) return null;
  return {
    username: username.trim(),
    password,
    oldPassword: fresh ? current : '',
    isFresh: fresh !== '',
    secondary: secondary && password !== '',
  };
}
