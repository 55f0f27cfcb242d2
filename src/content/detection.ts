import browser from 'webextension-polyfill';
import { findForms, formAround } from '../forms/detect/index';
import type { CredentialForm } from '../forms/detect/types';
import { formLeaders, type Lesson, taughtForm } from '../forms/taught';
import { lessonMark } from '../messages/content-door';
import { sendQuietly } from '../messages/send';
import { ignore } from '../primitives/async';
import { shadowOf } from './shadow-roots';

// The detector's word, corrected by what the user has taught about this site.

let lessons: Lesson[] = [];

/** Asks the worker only where the mark says that there may be something, so that a search box does not wake it. */
export async function loadLessons(): Promise<boolean> {
  const mark = lessonMark(origin);
  const marked = (await browser.storage.local.get(mark).catch(ignore))?.[mark];
  lessons = marked ? ((await sendQuietly('lessons', {})) ?? []) : [];
  return lessons.length > 0;
}

export const asksForPasskey = (field: Element | null): boolean =>
  /(^|\s)webauthn(\s|$)/i.test(field?.getAttribute('autocomplete') ?? '');

export function formOf(input: HTMLInputElement): CredentialForm | null {
  const form = taughtForm(input, lessons, shadowOf) ?? formAround(input, shadowOf);
  return form?.fields.some((field) => field.input === input) ? form : null;
}

export function allForms(): CredentialForm[] {
  const detected = findForms(document, shadowOf);
  if (!lessons.length) return detected;
  const corrections = formLeaders(shadowOf).flatMap((input) => {
    const form = taughtForm(input, lessons, shadowOf);
    return form ? [{ form, owner: input.form }] : [];
  });
  const stands = ({ fields }: CredentialForm) => !corrections.some(({ owner }) => owner === fields[0]?.input.form);
  return [...corrections.map(({ form }) => form), ...detected.filter(stands)];
}
