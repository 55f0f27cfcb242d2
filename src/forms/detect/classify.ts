import { administrationIn, passwordsOfAnother } from './administration';
import { characterBoxes, isCharacterBox } from './characters';
import { asksForCode, codeFields } from './codes';
import { describeField, type Field, isEditable } from './field';
import { passwordFields } from './password-fields';
import { passwordRoles } from './password-roles';
import { loginScore, type Purpose, purposeOf } from './purpose';
import { isSecondary } from './secrets';
import type { Section } from './sections';
import type { CredentialField, CredentialForm, FieldRole, FormKind } from './types';
import { usernameAlone, usernameBeside } from './usernames';
import { CHANGE, SIGNUP } from './words/actions';
import { NEW } from './words/secrets';

interface Reading {
  kind: FormKind;
  roles: Map<Field, FieldRole>;
}

function kindOf(roles: Map<Field, FieldRole>, others: Field[], { action, heading, markup }: Purpose): FormKind {
  const present = new Set(roles.values());
  if (!present.has('new-password')) return 'login';
  if (present.has('current-password')) return 'change-password';
  const about = `${action} ${heading} ${markup}`;
  if (SIGNUP.test(about)) return 'signup';
  const alone = others.every((field) => field.concealed || !isEditable(field));
  return CHANGE.test(about) || (alone && [...roles.keys()].some(({ label }) => NEW.test(label)))
    ? 'change-password'
    : 'signup';
}

function readPasswords(passwords: Field[], boxes: Field[], others: Field[], purpose: Purpose): Reading {
  const ofAnother = boxes.length ? [] : passwordsOfAnother(passwords, others, purpose);
  if (ofAnother.length) return { kind: 'signup', roles: new Map(ofAnother.map((field) => [field, 'new-password'])) };
  const roles = passwordRoles(passwords, others, purpose);
  for (const box of boxes) roles.set(box, 'current-password');
  if (roles.size) return { kind: kindOf(roles, others, purpose), roles };
  return { kind: loginScore(purpose) < 0 ? 'signup' : 'code', roles };
}

function withUsername({ kind, roles }: Reading, fields: Field[], others: Field[], purpose: Purpose): Reading {
  if (!roles.size) {
    const step = usernameAlone(others, purpose);
    if (!step) return { kind, roles };
    const administered = administrationIn(others, purpose);
    return { kind: administered ? 'signup' : step.kind, roles: new Map([[step.field, 'username']]) };
  }
  // A code step may keep the password of the step before, out of sight.
  const passwordShows = [...roles.keys()].some(({ concealed }) => !concealed);
  const candidates = passwordShows ? others : others.filter((field) => !asksForCode(field));
  const lastPassword = fields.findLastIndex((field) => roles.has(field));
  const before = candidates.filter((field) => fields.indexOf(field) < lastPassword);
  const username = usernameBeside(kind, before, candidates.slice(before.length));
  return { kind, roles: username ? new Map([...roles, [username, 'username']]) : roles };
}

export function classify(section: Section): CredentialForm | null {
  const { root, inputs } = section;
  const fields = inputs.map((input) => describeField(input, root));
  const purpose = purposeOf(section);
  const boxes = characterBoxes(fields, purpose);
  const whole = fields.filter((field) => !isCharacterBox(field));
  const codes = codeFields(boxes.size ? whole : fields, purpose);
  const rest = whole.filter((field) => !codes.includes(field));
  const passwords = passwordFields(rest, purpose);
  const others = rest.filter((field) => !passwords.includes(field));

  const { kind, roles } = withUsername(
    readPasswords(passwords, [...boxes.keys()], others, purpose),
    fields,
    others,
    purpose,
  );
  // A code asked at sign-up comes by mail or text message, never from a saved login.
  if (kind !== 'signup') for (const code of codes) roles.set(code, 'totp');

  const found = fields.flatMap((field): CredentialField[] => {
    const role = roles.get(field);
    const secondary = passwords.includes(field) && isSecondary(field, purpose);
    return role ? [{ input: field.input, role, ...boxes.get(field), ...(secondary && { secondary }) }] : [];
  });
  return found.length ? { kind, root, fields: found } : null;
}
