import { fold } from '../../text/fold';

const plain = (name: string): string => fold(name.trim());
const withoutDomain = (name: string): string => name.replace(/^.*\\|@.*$/g, '');

/** Sites add their domain to a name that was typed without one. */
function isSameName(a: string, b: string): boolean {
  const [first, second] = [plain(a), plain(b)];
  return (
    first !== '' &&
    second !== '' &&
    (first === second || withoutDomain(first) === second || first === withoutDomain(second))
  );
}

/** Whether a page's own word for the account rules this username out. One with letters masked says nothing. */
export const namesAnother = (named: string, username: string): boolean =>
  Boolean(named && username) && !/[*•]/.test(named) && !isSameName(named, username);

/** "Ask your admin" and "write to help@…" name no account. */
const HELP = /\b(your|the|an?|contact|(write|mail|e-?mail) to)\s+\S+/g;

export interface AccountHints {
  /** What the form's username field holds. */
  named: string;
  /** What was typed on the step before. */
  typed: string;
  /** What is written around the form. */
  text: string;
}

/** Higher for a username that the page names more surely, and 0 for one that it does not. */
export function namingOf(username: string, { named, typed, text }: AccountHints): number {
  const name = plain(username);
  if (!name) return 0;
  const isWritten = () =>
    fold(text)
      .replace(HELP, '')
      .split(/[\s,;:!?()<>"“”]+/)
      .some((word) => word.replace(/\.$/, '') === name);
  const signs = [
    plain(named) === name,
    isSameName(named, name),
    name.includes('@') && isWritten(),
    plain(typed) === name,
    isSameName(typed, name),
    isWritten(),
  ];
  return signs.includes(true) ? signs.length - signs.indexOf(true) : 0;
}

const NAMED_IN_HEADING =
  /[\w.+-]+@[\w.-]+\w|[\p{L}\d._-]+(?=['’]s\s+password)|(?<=password\s+(?:for|of)\s+(?:user\s+)?)(?!your|my|this|the|user)[\p{L}\d._@-]+/giu;

/** Whether a form's heading, as "Set Robin's password", is about someone else. */
export function isAboutAnother(heading: string, username: string): boolean {
  const names = heading.match(NAMED_IN_HEADING) ?? [];
  return names.length > 0 && !names.some((name) => isSameName(name, username));
}
