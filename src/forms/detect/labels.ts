// The texts that a page puts on and around an input, as it writes them.
import { lineage, writtenTextOf } from './tree';

const BUTTON_TYPES = '[type=button],[type=submit],[type=image],[type=reset]';
const CONTROLS = `input:not([type=hidden],${BUTTON_TYPES}),select,textarea`;
const CAPTIONS = ['placeholder', 'aria-label', 'label', 'data-placeholder', 'title'];
const LABEL_DISTANCE = 6;
const MAX_LABEL_LENGTH = 80;
const MAX_SIBLINGS = 12;
const MAX_LEAD_NODES = 40;
const MAX_LEAD_LENGTH = 400;

export const hasLetters = (text: string) => /\p{L}/u.test(text);

const asElement = (node: Node) => (node.nodeType === Node.ELEMENT_NODE ? (node as Element) : null);
const holdsControl = (element: Element) => element.matches(CONTROLS) || !!element.querySelector(CONTROLS);

/** The input and, where a component wraps nothing else, the host that carries its attributes. */
export function wrappersOf(input: HTMLInputElement): Element[] {
  const tree = input.getRootNode() as Partial<ShadowRoot>;
  return tree.host && tree.querySelectorAll?.(CONTROLS).length === 1 ? [input, tree.host] : [input];
}

function attributeValues(input: HTMLInputElement, names: string[]): string[] {
  return wrappersOf(input).flatMap((element) => names.flatMap((name) => element.getAttribute(name) || []));
}

export function captionsOf(input: HTMLInputElement): string[] {
  return attributeValues(input, CAPTIONS);
}

export function tiedLabelsOf(input: HTMLInputElement): string[] {
  const tree = input.getRootNode() as Partial<Document>;
  const ids = input.getAttribute('aria-labelledby')?.split(' ', 3) ?? [];
  // Pages repeat ids, which ties other fields' labels to this one.
  const labels = [...(input.labels ?? [])].filter((label) => label.closest('form') === input.closest('form'));
  return [...labels.slice(0, 1), ...ids.flatMap((id) => tree.getElementById?.(id) ?? [])].map(writtenTextOf);
}

/** A long text is no label, but a label's cell may go on with help. */
function asLabel(node: Node): string {
  const text = writtenTextOf(node).replace(/\s+/g, ' ');
  if (text.length <= MAX_LABEL_LENGTH) return text;
  return asElement(node)?.matches('td,th,dt,label') ? text.slice(0, MAX_LABEL_LENGTH / 2) : '';
}

/** The nearest sibling before the box that says something, unless another field or a heading comes first. */
function wordsBefore(box: Element): Node | undefined {
  let node = box.previousSibling;
  for (let step = 0; node && step < MAX_SIBLINGS; step++, node = node.previousSibling) {
    const element = asElement(node);
    if (element && (element.matches('h1,h2,h3,button') || holdsControl(element))) break;
    if (hasLetters(writtenTextOf(node))) return node;
  }
  return undefined;
}

/** A label inside the box, or one right after it that can belong to no later field. */
function looseLabel(box: Element): Element | undefined {
  const next = box.nextElementSibling;
  if (next?.matches('label') && box.previousElementSibling) return undefined;
  const label = box.querySelector('label') ?? (next?.matches('label:not([for])') && !holdsControl(next) ? next : null);
  return label && hasLetters(writtenTextOf(label)) ? label : undefined;
}

/** In a table with a row of labels over a row of fields, the cell above. */
function columnHead(box: Element): Element | undefined {
  const row = box.localName === 'td' ? box.parentElement : null;
  const above = row?.previousElementSibling;
  if (!row || !above || row.childElementCount < 2 || above.childElementCount !== row.childElementCount)
    return undefined;
  return holdsControl(above) ? undefined : above.children[(box as HTMLTableCellElement).cellIndex];
}

/** The text just before the input, or a label just after it, for pages that tie no label to it. */
export function nearbyLabelOf(input: HTMLInputElement): string {
  for (const box of lineage(input).slice(0, LABEL_DISTANCE)) {
    if (box.matches('form,body')) break;
    const controls = box.querySelectorAll(CONTROLS);
    // The label of a cell is that of its first field.
    if (controls.length > 1 && !(box.matches('td,dd') && controls[0] === input)) break;
    const label = (controls.length > 1 ? undefined : looseLabel(box)) ?? wordsBefore(box) ?? columnHead(box);
    if (label) return asLabel(label);
  }
  return '';
}

/** All the text of the largest wrapper that holds no other field. */
export function textAround(input: HTMLInputElement): string {
  const wrappers = lineage(input).slice(0, LABEL_DISTANCE);
  return writtenTextOf(wrappers.findLast((box) => box.querySelectorAll(CONTROLS).length < 2) ?? input);
}

/** The text that leads up to the input, from the field before it. */
export function textLeadingTo(input: HTMLInputElement): string {
  let text = '';
  let node: Node | null = input;
  for (let step = 0; node && step < MAX_LEAD_NODES && text.length < MAX_LEAD_LENGTH; step++) {
    if (!node.previousSibling) {
      node = node.parentNode ?? (node as Partial<ShadowRoot>).host ?? null;
      if (node?.nodeName === 'BODY') break;
      continue;
    }
    node = node.previousSibling;
    while (node?.lastChild && asElement(node)?.querySelector(CONTROLS)) node = node.lastChild;
    if (!node || asElement(node)?.matches(CONTROLS)) break;
    text = `${writtenTextOf(node)} ${text}`.trim();
  }
  return text.slice(-MAX_LEAD_LENGTH);
}

/** The texts that name an input, as the page writes them: its labels, captions, name and id. Never its value. */
export function namesOf(input: HTMLInputElement): string[] {
  const tied = tiedLabelsOf(input).filter(Boolean);
  const labels = tied.length ? tied : [nearbyLabelOf(input)];
  const texts = [...labels, ...captionsOf(input), ...attributeValues(input, ['name', 'id'])];
  return [...new Set(texts.map((text) => text.replace(/\s+/g, ' ').trim()))].filter(Boolean);
}
