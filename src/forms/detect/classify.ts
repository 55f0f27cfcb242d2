import { codeFields } from './codes';
import { describeField, type Field } from './field';
import { passwordFields, passwordRoles } from './passwords';
import { loginScore, type Purpose, purposeOf } from './purpose';
import type { Section } from './sections';
import type { CredentialForm, FieldRole, FormKind } from './types';
import { usernameAlone, usernameBeside } from './usernames';
import { CHANGE, NEW, SIGNUP } from './words';

function kindOf(roles: Map<Field, FieldRole>, others: Field[], { action, heading, markup }: Purpose): FormKind {
  const present = new Set(roles.values());
  if (!present.has('new-password')) return 'login';
  if (present.has('current-password')) return 'change-password';
  const about = `${action} ${heading} ${markup}`;
  if (SIGNUP.test(about)) return 'signup';
  const alone = others.every(({ concealed, input }) => concealed || input.readOnly || input.disabled);
  return CHANGE.test(about) || (alone && [...roles.keys()].some(({ label }) => NEW.test(label)))
    ? 'change-password'
    : 'signup';
}

export function classify(section: Section): CredentialForm | null {
  const { root, inputs } = section;
  const fields = inputs.map((input) => describeField(input, root));
  const purpose = purposeOf(section);
  const codes = codeFields(fields, purpose);
  const passwords = passwordFields(
    fields.filter((field) => !codes.includes(field)),
    purpose,
  );
  const others = fields.filter((field) => !codes.includes(field) && !passwords.includes(field));

  const roles = passwordRoles(passwords, others, purpose);
  const lastPassword = fields.findLastIndex((field) => roles.has(field));
  let kind: FormKind;
  let username: Field | undefined;
  if (roles.size) {
    kind = kindOf(roles, others, purpose);
    const before = others.filter((field) => fields.indexOf(field) < lastPassword);
    username = usernameBeside(kind, before, others.slice(before.length));
  } else {
    const step = usernameAlone(others, purpose);
    kind = step?.kind ?? (loginScore(purpose) < 0 ? 'signup' : 'code');
    username = step?.field;
  }
  if (username) roles.set(username, 'username');
  // A code asked at sign-up comes by mail or text message, never from a saved login.
  if (kind !== 'signup') for (const code of codes) roles.set(code, 'totp');

  const found = fields.flatMap((field) => {
    const role = roles.get(field);
    return role ? [{ input: field.input, role }] : [];
  });
  return found.length ? { kind, root, fields: found } : null;
}
