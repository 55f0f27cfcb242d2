import type { ShadowOf } from './types';

const MAX_TEXT_NODES = 300;
const MAX_DEPTH = 512;
const SKIPPED = /^(script|style|svg|select|textarea|noscript|template)$/;

/** The parent, across the edge of a shadow root. A form's controls hide its properties, if named after them. */
function parentOf(element: Element): Element | null {
  const parent = Reflect.get(Node.prototype, 'parentElement', element);
  return parent ?? (element.parentNode as ShadowRoot | null)?.host ?? null;
}

/** The element itself, then each ancestor. */
export function lineage(element: Element): Element[] {
  const line = [];
  for (let next: Element | null = element; next && line.length < MAX_DEPTH; next = parentOf(next)) line.push(next);
  return line;
}

export function commonAncestor(first: Element, last: Element): Element {
  const above = new Set(lineage(last));
  return lineage(first).find((element) => above.has(element)) ?? first;
}

/** Custom elements, and the empty containers that widgets mount into, are worth the slow look for a closed root. */
function shadowIn(element: Element, shadowOf: ShadowOf): ShadowRoot | null {
  const plausible =
    element.localName.includes('-') || (element.matches('div[id],section') && !element.firstElementChild);
  return element.shadowRoot ?? (plausible ? shadowOf(element) : null);
}

/** The matching elements under `root` in document order. Shadow roots are looked for in the first `budget` elements. */
export function queryDeep(root: Element, selector: string, shadowOf: ShadowOf, budget: number): Element[] {
  const found = new Set<Element>();
  const visit = (tree: Element | ShadowRoot | null) => {
    if (!tree) return;
    const walker = root.ownerDocument.createTreeWalker(tree, NodeFilter.SHOW_ELEMENT);
    while (budget-- > 0 && walker.nextNode()) {
      const element = walker.currentNode as Element;
      if (element.matches(selector)) found.add(element);
      visit(shadowIn(element, shadowOf));
    }
    if (budget < 0) for (const element of tree.querySelectorAll(selector)) found.add(element);
  };
  visit(shadowIn(root, shadowOf));
  visit(root);
  return [...found];
}

/** Lower case, with camelCase and punctuation split into words, and Latin accents removed. */
export function toWords(text: string): string {
  return text
    .slice(0, 1000)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .normalize('NFKD')
    .replace(/([a-z])\p{M}+/gu, '$1')
    .normalize('NFC')
    .replace(/[^\p{L}\p{M}\d@?]+/gu, ' ')
    .trim();
}

/** The start of a node's text, as it is written. Its cost does not depend on the size of the node. */
export function writtenTextOf(node: Node): string {
  let budget = MAX_TEXT_NODES;
  const read = (next: Node): string => {
    if (next.nodeType === Node.TEXT_NODE) return next.nodeValue?.trim().slice(0, 200) ?? '';
    if (next.nodeName === 'IMG') return (next as HTMLImageElement).alt.slice(0, 200);
    if (SKIPPED.test(next.nodeName.toLowerCase())) return '';
    let text = '';
    for (let child = next.firstChild; child && budget-- > 0; child = child.nextSibling) text += ` ${read(child)}`;
    return text.trim();
  };
  return read(node);
}

export function textOf(node: Node): string {
  return toWords(writtenTextOf(node));
}

export function attributesOf(element: Element, names: string): string {
  const values = names.split(' ').map((name) => element.getAttribute(name) ?? '');
  return toWords(values.join(' '));
}
