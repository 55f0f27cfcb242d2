import { fold } from '../../text/fold';

const plain = (name: string): string => fold(name.trim());
const withoutDomain = (name: string): string => name.replace(/^.*\\|@.*$/g, '');

/** Sites add their domain to a name that was typed without one. */
export function isSameName(a: string, b: string): boolean {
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
