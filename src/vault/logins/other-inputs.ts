import { isPasskeyField } from '../../passkeys/fields';
import { holdsPemKey } from '../../passkeys/keepassxc';
import { fold } from '../../text/fold';
import type { Content, CustomField } from '../items/content';

/** An input of a login form that has no role of its own, or takes a single character. */
interface Asked {
  names: string[];
  character?: number;
  secondary?: boolean;
}

const wordsOf = (text: string): string =>
  fold(text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'))
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();

const squeezed = (text: string): string => wordsOf(text).replaceAll(' ', '');
const mentions = (text: string, label: string): boolean => ` ${wordsOf(text)} `.includes(` ${wordsOf(label)} `);

function fieldFor({ names, secondary }: Asked, fields: CustomField[], text: string): CustomField | undefined {
  const labelled = fields.filter(
    (field) =>
      wordsOf(field.label) && typeof field.value !== 'boolean' && !isPasskeyField(field) && !holdsPemKey(field.value),
  );
  // One word is too little to find in a longer label, as "account" in "Nickname for this account".
  const findable = labelled.filter(({ label }) => secondary || wordsOf(label).includes(' '));
  return (
    labelled.find(({ label }) => names.some((name) => squeezed(name) === squeezed(label))) ??
    findable.find(({ label }) => names.some((name) => mentions(name, label))) ??
    findable.find(({ label }) => secondary && mentions(text, label))
  );
}

/**
 * What each input gets, or null: the custom field that names it, or the one character that it asks for.
 * @param text what is written around the form, which is where a row of boxes says whose characters it wants.
 */
export function valuesForOthers(
  others: Asked[],
  { password, fields }: Pick<Content, 'password' | 'fields'>,
  text: string,
): (string | null)[] {
  return others.map((asked) => {
    const { character, secondary } = asked;
    if (character === undefined) return fieldFor(asked, fields, '')?.value.toString() || null;
    const whole = secondary ? fieldFor(asked, fields, text)?.value.toString() : password;
    return (character !== 0 && [...(whole ?? '')].at(character > 0 ? character - 1 : character)) || null;
  });
}
