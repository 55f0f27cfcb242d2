import { attributesOf, lineage, textOf, toWords } from './tree';
import { PASSWORD } from './words';

/** A text-like input, with what the page says about it. */
export interface Field {
  input: HTMLInputElement;
  /** What people read: label, placeholder and the like. */
  label: string;
  /** What programs read: name, id and the like. */
  name: string;
  autocomplete: string;
  /** Hidden, or put out of reach, while its form is not. */
  concealed: boolean;
}

const TEXT_TYPES = /^(text|email|password|tel|number)$/;
const NAMING = 'name formcontrolname ng-model v-model data-testid data-test data-qa';
const CAPTIONS = 'placeholder aria-label label data-placeholder title';
const CONTROLS = 'input:not([type=hidden]),select,textarea';
const LABEL_DISTANCE = 4;
const MAX_LABEL_LENGTH = 80;

export function isTextInput(element: Element): element is HTMLInputElement {
  return element.localName === 'input' && TEXT_TYPES.test((element as HTMLInputElement).type);
}

export function says({ label, name }: Field, pattern: RegExp): boolean {
  return pattern.test(label) || name.split('|').some((part) => pattern.test(part));
}

/** The text just before the input, or a label just after it, for pages that tie no label to it. */
function nearbyLabel(input: HTMLInputElement): string {
  for (const box of lineage(input).slice(0, LABEL_DISTANCE)) {
    if (box.localName === 'form' || box.querySelectorAll(CONTROLS).length > 1) break;
    const inner =
      box.querySelector('label') ?? (box.nextElementSibling?.matches('label:not([for])') && box.nextElementSibling);
    let text = box.nextElementSibling?.matches('label') && box.previousElementSibling ? '' : inner ? textOf(inner) : '';
    for (let node = box.previousSibling; node && !text; node = node.previousSibling) {
      const element = node.nodeType === Node.ELEMENT_NODE ? (node as Element) : null;
      if (element?.matches(`${CONTROLS},h1,h2,h3,button`) || element?.querySelector(CONTROLS)) break;
      text = textOf(node);
    }
    if (text) return text.length > MAX_LABEL_LENGTH ? '' : text;
  }
  return '';
}

function labelOf(input: HTMLInputElement, wrappers: Element[]): string {
  const tree = input.getRootNode() as Document | ShadowRoot;
  const ids = input.getAttribute('aria-labelledby')?.split(' ', 3) ?? [];
  // Pages repeat ids, which ties other fields' labels to this one.
  const labels = [...(input.labels ?? [])].filter((label) => label.closest('form') === input.closest('form'));
  const tied = [...labels.slice(0, 1), ...ids.flatMap((id) => tree.getElementById(id) ?? [])].map(textOf);
  const stated = [...tied, ...wrappers.map((element) => attributesOf(element, CAPTIONS))].join(' ').trim();
  return /\p{L}/u.test(stated) ? stated : nearbyLabel(input);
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
    (input.tabIndex < 0 && (faded || inside.some((element) => element.ariaHidden === 'true')))
  );
}

export function describeField(input: HTMLInputElement, root: Element): Field {
  // A component that wraps one input carries the attributes on its host.
  const tree = input.getRootNode() as Partial<ShadowRoot>;
  const wrappers = tree.host && tree.querySelectorAll?.(CONTROLS).length === 1 ? [input, tree.host] : [input];
  const names = wrappers.flatMap((element) => ['id', ...NAMING.split(' ')].map((name) => attributesOf(element, name)));
  return {
    input,
    label: labelOf(input, wrappers),
    name: names.filter(Boolean).join('|'),
    autocomplete: toWords(wrappers.map((element) => element.getAttribute('autocomplete') ?? '').join(' ')),
    concealed: isConcealed(input, root),
  };
}

export function isMasked({ input }: Field): boolean {
  return (
    input.type === 'password' ||
    /disc|circle|square/.test(getComputedStyle(input).getPropertyValue('-webkit-text-security'))
  );
}

export function mentionsPassword(field: Field): boolean {
  return says(field, PASSWORD);
}
