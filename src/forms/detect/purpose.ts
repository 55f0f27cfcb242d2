import { isTextInput } from './field';
import { BUTTON, captionOf, HEADING, type Section } from './sections';
import { attributesOf, lineage, textOf, toWords } from './tree';
import { CHANGE, LOGIN, NEXT, RECOVER, RETURNING, SIDE_ACTION, SIGNUP } from './words/actions';

/** What a form says about itself, apart from its fields. */
export interface Purpose {
  /** The caption of the button that sends it. */
  action: string;
  heading: string;
  /** The names in its markup, and where it posts. */
  markup: string;
  /** The title and address of the page. */
  page: string;
  /** Its first few hundred words. */
  text: string;
  /** It offers to recover a password or to stay signed in. */
  returning: boolean;
  /** It asks for free text, as no login does. */
  message: boolean;
}

const HEADING_DISTANCE = 5;
const MAX_LINKS = 30;

function pathIn(element: Element, attribute: string): string {
  return toWords(element.getAttribute(attribute)?.replace(/^[a-z:]*\/\/[^/]*|\?.*/g, '') ?? '');
}

/** Addresses and names are mostly English, whatever the language of the page. */
function isForReturning(element: Element): boolean {
  const words = `${pathIn(element, 'href')} ${attributesOf(element, 'name id')}`;
  return RETURNING.test(words) || RECOVER.test(words);
}

const isKnownAction = (caption: string) => [LOGIN, SIGNUP, CHANGE, NEXT].some((words) => words.test(caption));

function mainButtonOf({ parts, inputs }: Section): Element | undefined {
  const start = parts.findIndex((part) => part === inputs[0]);
  const buttons = parts
    .slice(start)
    .filter((part) => part.matches(BUTTON))
    .map((button) => ({ button, caption: captionOf(button) }))
    .filter(
      ({ caption }) => caption && !SIDE_ACTION.test(caption) && !RETURNING.test(caption) && !caption.includes('?'),
    );
  const rank = ({ button, caption }: (typeof buttons)[number]) =>
    Number(button.matches('[type=submit],[type=image]')) * 2 +
    Number(button.matches('button,input')) +
    Number(isKnownAction(caption)) * 2;
  return buttons.sort((a, b) => rank(b) - rank(a))[0]?.button;
}

/** The headings inside the form before its first input or, without any, the nearest one above the form. */
function headingOf({ root, parts }: Section): string {
  const inside = parts.slice(0, parts.findIndex(isTextInput)).filter((part) => part.matches(HEADING));
  if (inside.length) return inside.slice(-2).map(textOf).join(' ');
  for (const box of lineage(root).slice(0, HEADING_DISTANCE)) {
    let sibling = box.previousElementSibling;
    for (let step = 0; sibling && step < HEADING_DISTANCE; step++, sibling = sibling.previousElementSibling) {
      if (sibling.querySelector('input:not([type=hidden])')) return '';
      const heading = sibling.matches(HEADING) ? sibling : sibling.querySelector(HEADING);
      if (heading) return textOf(heading);
    }
  }
  return '';
}

export function purposeOf(section: Section): Purpose {
  const { root } = section;
  const { title, location } = root.ownerDocument;
  // A form that opens inside a table is parsed as empty, but its inputs still know it.
  const form = section.inputs[0]?.form;
  const named = form && !form.contains(root) ? form : root;
  const button = mainButtonOf(section);
  const action = button ? captionOf(button) : '';
  // Where the caption is in a language that the vocabulary lacks, the button's name may not be.
  const buttonName = button && !isKnownAction(action) ? attributesOf(button, 'name id') : '';
  return {
    action,
    heading: headingOf(section),
    markup: `${attributesOf(named, 'id name class aria-label data-testid')} ${pathIn(named, 'action')} ${buttonName}`,
    page: toWords(`${String(title)} ${location.pathname} ${location.hash}`),
    text: textOf(root),
    message: section.parts.some((part) => part.matches('textarea:not([name*=captcha])')),
    returning:
      RETURNING.test(textOf(root)) ||
      [...root.querySelectorAll('a,[type=checkbox]')].slice(0, MAX_LINKS).some(isForReturning),
  };
}

/** 1 for words of a login, -1 for those of a new account or password, 0 for both or neither. */
export function leaning(words: string): number {
  return Number(LOGIN.test(words)) - Number(SIGNUP.test(words) || (CHANGE.test(words) && !RETURNING.test(words)));
}

/** Above zero for a login, below for a form that sets a password. The button is believed most. */
export function loginScore({ action, heading, markup, page }: Purpose): number {
  return 5 * leaning(action) + 3 * leaning(heading) + 2 * leaning(markup) + leaning(page);
}
