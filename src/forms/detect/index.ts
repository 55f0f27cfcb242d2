import { classify } from './classify';
import { isTextInput } from './field';
import { scopeOf, sectionsIn } from './sections';
import { queryDeep } from './tree';
import type { CredentialForm, ShadowOf } from './types';

export { namesOf } from './labels';
export type { CredentialField, CredentialForm, FieldRole, FormKind, ShadowOf } from './types';

const MAX_ELEMENTS = 30_000;
const MAX_INPUTS = 500;
const MAX_SCOPES = 40;

export function findForms(document: Document, shadowOf: ShadowOf): CredentialForm[] {
  const inputs = queryDeep(document.documentElement, 'input', shadowOf, MAX_ELEMENTS).filter(isTextInput);
  const scopes = new Set(inputs.slice(0, MAX_INPUTS).map(scopeOf));
  return [...scopes]
    .slice(0, MAX_SCOPES)
    .flatMap((scope) => sectionsIn(scope, shadowOf))
    .flatMap((section) => classify(section) ?? []);
}

/** The form of `findForms` in which this input has a role, found without reading the rest of the page. */
export function formAround(input: HTMLInputElement, shadowOf: ShadowOf): CredentialForm | null {
  if (!isTextInput(input)) return null;
  const section = sectionsIn(scopeOf(input), shadowOf).find(({ inputs }) => inputs.includes(input));
  const form = section && classify(section);
  return form?.fields.some((field) => field.input === input) ? form : null;
}
