import { BUTTON } from './detect/sections';
import type { CredentialForm } from './detect/types';
import { surroundingsOf } from './submission';

const FAILURE =
  /incorrect|invalid\b|wrong|\bfail(ed|ure)\b|not (right|correct|valid|match|recogni)|n.t match|try again|denied|falsch|ungültig|fehlgeschlagen|erron|invalide|inválid|incorret|errat[ao]|onjuist|nieprawid|неверн|неправильн|错误|錯誤|正しくありません|올바르지/i;
const ANNOUNCEMENTS = '[role^=alert],[role=status],[aria-live],[class*=toast i],[class*=snack i],[class*=notif i]';
const ERROR_CLASS = /^(\w+[-_]+)*(errors?|danger)([-_]+\w+)*$/i;
/** Shorter than this, red text is the star of a required field. */
const MIN_MESSAGE_LENGTH = 8;

/** What the page has marked as an error in or around the form. */
export function markedErrors(form: CredentialForm): string[] {
  const marked = [...surroundingsOf(form).querySelectorAll('[class*=error i],[class*=danger i],[id*=error i]')].filter(
    (element) =>
      [element.id, ...element.classList].some((name) => ERROR_CLASS.test(name)) &&
      !element.matches(BUTTON) &&
      !element.querySelector('input') &&
      element.checkVisibility({ visibilityProperty: true, opacityProperty: true }),
  );
  return marked
    .map((element) => element.textContent?.trim() ?? '')
    .filter(({ length }) => length >= MIN_MESSAGE_LENGTH);
}

/** Everything around the form, or announced anywhere, that reads like a refusal. Some of it may be standing help. */
export function complaintsAbout(form: CredentialForm): string[] {
  const around = surroundingsOf(form);
  const lines = [around, ...document.querySelectorAll(ANNOUNCEMENTS)].flatMap((part) =>
    part instanceof HTMLElement && part.checkVisibility() ? part.innerText.split('\n') : [],
  );
  const invalid = form.fields
    .filter(({ input }) => input.ariaInvalid === 'true' && input.value)
    .map(({ role }) => role);
  return [...markedErrors(form), ...lines.filter((line) => FAILURE.test(line)), ...invalid];
}
