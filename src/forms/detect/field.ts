import { attributesOf, lineage, textOf, toWords } from './tree';
import { EMAIL, ONE_TIME, PASSWORD, PERSONAL, PHONE, SEARCH, USERNAME } from './words';

const TOPICS = {
  code: ONE_TIME,
  password: PASSWORD,
  email: EMAIL,
  // In a name, a leading "user" or "login" is only a prefix, as in `user[company]`.
  username: new RegExp(`${USERNAME.source}|^(id|login|user)\\b(?! e ?mail)`),
  personal: PERSONAL,
  phone: PHONE,
  search: SEARCH,
};
type Topic = keyof typeof TOPICS;

/** A text-like input, with what the page says about it. */
export interface Field {
  input: HTMLInputElement;
  /** What people read: label, placeholder and the like. */
  label: string;
  /** What programs read: name, id and the like. */
  name: string;
  autocomplete: string;
  /** What the label mentions first: the rest is often help, as in "Username (not your password)". */
  topic: Topic | undefined;
  /** Hidden, or put out of reach, while its form is not. */
  concealed: boolean;
  /** Shown as dots, by its type or by style. */
  masked: boolean;
}

const TEXT_TYPES = /^(text|email|password|tel|number|search)$/;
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
  const captions = wrappers.flatMap((element) => CAPTIONS.split(' ').map((name) => attributesOf(element, name)));
  const stated = [...new Set([...tied, ...captions])].filter(Boolean).join(' ');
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

function topicOf(label: string): Topic | undefined {
  const mentioned = (Object.keys(TOPICS) as Topic[]).filter((topic) => TOPICS[topic].test(label));
  const [first] = mentioned.sort((a, b) => label.search(TOPICS[a]) - label.search(TOPICS[b]));
  // "Login password" and "E-mail password" are passwords.
  const qualifies = mentioned.includes('password') && /^(\S+ )?$/.test(label.slice(0, label.search(PASSWORD)));
  return qualifies && first !== 'code' && first !== 'search' ? 'password' : first;
}

export function describeField(input: HTMLInputElement, root: Element): Field {
  // A component that wraps one input carries the attributes on its host.
  const tree = input.getRootNode() as Partial<ShadowRoot>;
  const wrappers = tree.host && tree.querySelectorAll?.(CONTROLS).length === 1 ? [input, tree.host] : [input];
  const names = wrappers.flatMap((element) => ['id', ...NAMING.split(' ')].map((name) => attributesOf(element, name)));
  const label = labelOf(input, wrappers);
  return {
    input,
    label,
    topic: topicOf(label),
    name: names.filter(Boolean).join('|'),
    autocomplete: toWords(wrappers.map((element) => element.getAttribute('autocomplete') ?? '').join(' ')),
    concealed: isConcealed(input, root),
    masked: input.type === 'password' || getComputedStyle(input).getPropertyValue('-webkit-text-security') === 'disc',
  };
}

export function isPersonal(field: Field): boolean {
  if (field.topic) return field.topic === 'personal';
  return says(field, PERSONAL) && !says(field, USERNAME) && !field.autocomplete.includes('username');
}
