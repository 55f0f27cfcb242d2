import { captionsOf, hasLetters, nearbyLabelOf, tiedLabelsOf, wrappersOf } from './labels';
import { type Topic, topicOf } from './topics';
import { attributesOf, lineage, toWords } from './tree';
import { PERSONAL, USERNAME } from './words/identity';
import { PASSWORD } from './words/secrets';

/** A text-like input, with what the page says about it. */
export interface Field {
  input: HTMLInputElement;
  /** What people read: label, placeholder and the like. */
  label: string;
  /** What programs read: name, id and the like, with `|` between them. */
  name: string;
  autocomplete: string;
  /** What the label is about. */
  topic: Topic | undefined;
  /** Hidden, or put out of reach, while its form is not. */
  concealed: boolean;
  /** Shown as dots, by its type or by style. */
  masked: boolean;
}

const TEXT_TYPES = /^(text|email|password|tel|number|search)$/;
const NAMING = ['id', 'name', 'formcontrolname', 'ng-model', 'v-model', 'data-testid', 'data-test', 'data-qa'];
const MAX_TERSE_WORDS = 3;

export function isTextInput(element: Element): element is HTMLInputElement {
  return element.localName === 'input' && TEXT_TYPES.test((element as HTMLInputElement).type);
}

export function says({ label, name }: Field, pattern: RegExp): boolean {
  return pattern.test(label) || name.split('|').some((part) => pattern.test(part));
}

export const isEditable = ({ input }: Field) => !input.disabled && !input.readOnly;

const isTerseLabel = (words: string) => words.split(' ').length <= MAX_TERSE_WORDS && !!topicOf(words);

/** Old pages write the prompt into the value. New ones copy what is typed there, so little of it is believed. */
function promptIn(input: HTMLInputElement, name: string): string {
  if (input.type === 'password' || PASSWORD.test(name)) return '';
  const prompt = toWords(input.defaultValue);
  return isTerseLabel(prompt) && !/[\d@]/.test(prompt) && !PASSWORD.test(prompt) ? prompt : '';
}

function labelOf(input: HTMLInputElement, name: string): string {
  const tied = tiedLabelsOf(input).map(toWords);
  const stated = [...new Set([...tied, ...captionsOf(input).map(toWords)])].filter(Boolean).join(' ');
  if (tied.some(hasLetters) || topicOf(stated)) return stated;
  const nearby = toWords(nearbyLabelOf(input));
  // A placeholder may be only an example of what to type.
  if (hasLetters(stated)) return isTerseLabel(nearby) ? `${nearby} ${stated}` : stated;
  return (!topicOf(nearby) && promptIn(input, name)) || nearby;
}

function hides(element: Element): boolean {
  const style = getComputedStyle(element);
  const farOff =
    style.position !== 'static' && Math.min(parseFloat(style.left) || 0, parseFloat(style.top) || 0) < -500;
  return farOff || style.display === 'none';
}

function isConcealed(input: HTMLInputElement, root: Element): boolean {
  const line = lineage(input);
  const inside = line.slice(0, line.indexOf(root));
  const style = getComputedStyle(input);
  const faded = style.opacity === '0' || parseFloat(style.height) < 2 || parseFloat(style.width) < 2;
  return (
    inside.some(hides) ||
    style.visibility !== getComputedStyle(root).visibility ||
    // Under a floating label an input is transparent until it has the focus, but Tab still reaches it.
    (input.tabIndex < 0 && (faded || inside.some((element) => element.ariaHidden === 'true')))
  );
}

export function describeField(input: HTMLInputElement, root: Element): Field {
  const wrappers = wrappersOf(input);
  const names = wrappers.flatMap((element) => NAMING.map((attribute) => attributesOf(element, attribute)));
  const name = names.filter(Boolean).join('|');
  const label = labelOf(input, name);
  return {
    input,
    label,
    topic: topicOf(label),
    name,
    autocomplete: toWords(wrappers.map((element) => element.getAttribute('autocomplete') ?? '').join(' ')),
    concealed: isConcealed(input, root),
    masked: input.type === 'password' || getComputedStyle(input).getPropertyValue('-webkit-text-security') === 'disc',
  };
}

export function isPersonal(field: Field): boolean {
  if (field.topic && field.topic !== 'name') return field.topic === 'personal';
  return says(field, PERSONAL) && !says(field, USERNAME) && !field.autocomplete.includes('username');
}
