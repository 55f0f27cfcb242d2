import { isTextInput } from './field';
import { namesOf } from './labels';
import { attributesOf, commonAncestor, lineage, queryDeep, textOf, toWords } from './tree';
import type { ShadowOf } from './types';
import { CHANGE, LOGIN, MAILING, SEARCH, SIDE_ACTION, SIGNUP } from './words/actions';
import { PERSONAL } from './words/identity';
import { AGAIN, PASSWORD } from './words/secrets';

/** Inputs that are filled in and sent together. */
export interface Section {
  root: Element;
  inputs: HTMLInputElement[];
  /** The buttons, links and headings in the root, and its inputs, in document order. */
  parts: Element[];
}

const MAX_NEIGHBOURHOOD = 3000;
const MAX_PARTS = 2000;
const MAX_INPUTS = 100;
const LANDMARK = 'dialog,[role=dialog],header,footer,nav,aside,body';
export const BUTTON = [
  'button,input[type=submit],input[type=button],input[type=image],[role=button]',
  'a[class*=btn i],a[class*=button i],div[class*=submit i]',
].join();
export const HEADING = 'h1,h2,h3,h4,legend,[role=heading]';
const PARTS = `input,textarea,a,${BUTTON},${HEADING}`;

export function captionOf(element: Element): string {
  const host = (element.getRootNode() as Partial<ShadowRoot>).host;
  const slotted = host && element.querySelector('slot') ? textOf(host) : '';
  return (
    textOf(element) ||
    slotted ||
    attributesOf(element, 'value aria-label alt title') ||
    attributesOf(element, 'name id src')
  );
}

/** The input's form or, without one, the largest surrounding that is still cheap to read. Scopes never overlap. */
export function scopeOf(input: HTMLInputElement): Element {
  const line = lineage(input);
  const form = line.find((element) => element.localName === 'form');
  if (form) return form;
  let scope: Element = input;
  for (const ancestor of line.slice(1)) {
    if (scope !== input && ancestor.getElementsByTagName('*')[MAX_NEIGHBOURHOOD]) break;
    scope = ancestor;
    if (scope.matches(LANDMARK)) break;
  }
  return scope;
}

const isPassword = ({ type }: HTMLInputElement) => type === 'password';

/** Whether this button sends the inputs before it. "Next" and "Show" do not, as their form goes on. */
function finishes(button: Element, inputs: HTMLInputElement[]): boolean {
  const caption = captionOf(button);
  if (SIDE_ACTION.test(caption)) return false;
  if (inputs.some(isPassword)) return [LOGIN, SIGNUP, CHANGE].some((purpose) => purpose.test(caption));
  if (!SEARCH.test(caption)) return MAILING.test(caption);
  // Half-way through a sign-up, a button may look up the address for a postcode.
  const last = inputs.length > 1 ? inputs.at(-1) : undefined;
  return !last || !namesOf(last).some((name) => PERSONAL.test(toWords(name)));
}

/** Where to cut a run of "password, other inputs, unrelated password": at the widest gap between them. */
function startOfSecondForm(inputs: HTMLInputElement[], password: HTMLInputElement): number {
  const after = inputs.findLastIndex(isPassword) + 1;
  const twins = inputs.slice(after).every((input) => PASSWORD.test(attributesOf(input, 'name id placeholder')));
  if (!after || twins || password.maxLength === 1 || namesOf(password).some((name) => AGAIN.test(toWords(name))))
    return 0;
  const depths = inputs
    .slice(after)
    .map((input, at) => lineage(commonAncestor(inputs[after + at - 1] ?? input, input)).length);
  const widest = Math.min(...depths);
  const within = lineage(commonAncestor(inputs.at(-1) ?? password, password)).length;
  return widest < within ? after + depths.indexOf(widest) : 0;
}

function splitInputs(parts: Element[], own: Set<Element>): HTMLInputElement[][] {
  const groups: HTMLInputElement[][] = [];
  let group: HTMLInputElement[] = [];
  for (const part of parts) {
    if (own.has(part) && isTextInput(part)) {
      const cut = isPassword(part) ? startOfSecondForm(group, part) : 0;
      if (cut) groups.push(group.splice(0, cut));
      group.push(part);
    } else if (group.length && part.matches(BUTTON) && finishes(part, group)) {
      groups.push(group);
      group = [];
    }
  }
  return group.length ? [...groups, group] : groups;
}

/** The smallest container of the inputs that has a button after them, stopping short of other forms' inputs. */
function containerOf(inputs: HTMLInputElement[], scope: Element, parts: Element[]): Element {
  const [first = scope] = inputs;
  const last = inputs.at(-1) ?? first;
  const foreign = parts.filter((part) => isTextInput(part) && !inputs.includes(part));
  const button = parts
    .slice(parts.indexOf(last))
    .find((part) => part.matches(BUTTON) && !SIDE_ACTION.test(captionOf(part)) && captionOf(part));
  const tooWide = new Set(foreign.slice(0, MAX_INPUTS).flatMap(lineage));
  const enough = new Set(lineage(button ?? scope));
  let container = commonAncestor(first, last);
  for (const ancestor of lineage(container).slice(1)) {
    if (enough.has(container) || tooWide.has(ancestor)) break;
    container = ancestor;
  }
  return container;
}

/** One scope can hold several forms: some frameworks wrap the whole page in one `<form>`, others use none. */
export function sectionsIn(scope: Element, shadowOf: ShadowOf): Section[] {
  const parts = queryDeep(scope, PARTS, shadowOf, 2 * MAX_NEIGHBOURHOOD).slice(0, MAX_PARTS);
  const own = parts
    .filter(isTextInput)
    .slice(0, MAX_INPUTS)
    .filter((input) => scopeOf(input) === scope);
  const groups = splitInputs(parts, new Set(own));
  const whole = scope.localName === 'form' && groups.length === 1 && !scope.querySelector('nav,footer,main');
  return groups.map((inputs) => {
    const root = whole ? scope : containerOf(inputs, scope, parts);
    return { root, inputs, parts: root === scope ? parts : parts.filter((part) => lineage(part).includes(root)) };
  });
}
