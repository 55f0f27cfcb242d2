import { isTextInput } from './field';
import { BUTTON, captionOf, HEADING, type Section } from './sections';
import { attributesOf, lineage, textOf, toWords } from './tree';
import { CHANGE, LOGIN, NEXT, RETURNING, SIDE_ACTION, SIGNUP } from './words';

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
}

const HEADING_DISTANCE = 5;

function actionOf({ parts, inputs }: Section): string {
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
    Number([LOGIN, SIGNUP, CHANGE, NEXT].some((words) => words.test(caption))) * 2;
  return buttons.sort((a, b) => rank(b) - rank(a))[0]?.caption ?? '';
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
  const target = Element.prototype.getAttribute.call(root, 'action')?.split('?')[0] ?? '';
  return {
    action: actionOf(section),
    heading: headingOf(section),
    markup: `${attributesOf(root, 'id name class aria-label data-testid')} ${toWords(target.replace(/^.*\/\/[^/]*/, ''))}`,
    page: toWords(`${String(title)} ${location.pathname} ${location.hash}`),
    text: textOf(root),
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
