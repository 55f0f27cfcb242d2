/** What a field says about its password: its `passwordrules`, `minlength` and `maxlength` attributes. */
export interface FieldLimits {
  rules?: string;
  minLength?: number;
  maxLength?: number;
}

export interface Rules {
  minLength: number;
  maxLength: number;
  maxConsecutive: number;
  /** The characters that may be used, or null for any. */
  allowed: string | null;
  /** Each of these sets needs a character of its own. */
  required: string[];
}

export const UPPER = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
export const LOWER = UPPER.toLowerCase();
export const DIGITS = '0123456789';
const SPECIAL = '-~!@#$%^&*_+=`|(){}[:;"\'<>,.? ]';
const PRINTABLE = `${UPPER}${LOWER}${DIGITS}${SPECIAL}/\\`;
const NAMED_CLASSES = new Map(
  Object.entries({
    upper: UPPER,
    lower: LOWER,
    digit: DIGITS,
    special: SPECIAL,
    'ascii-printable': PRINTABLE,
    unicode: PRINTABLE,
  }),
);

const MAX_RULES_LENGTH = 2000;
/** A custom class may hold `;` and `,`, and `]` as its last member. */
const PROPERTY = /([a-z-]+)\s*:((?:\[[^\]]*\]\]?|[^;[])*)/gi;
const CLASS = /\[([^\]]*\]?)\]|[a-z-]+/gi;

function charactersOf(classes: string): string {
  const members = [...classes.matchAll(CLASS)].map(
    // The grammar admits only printable ASCII, and a hyphen only in first place.
    ([name, custom]) => custom?.replace(/[^ -~]|(?!^)-/g, '') ?? NAMED_CLASSES.get(name.toLowerCase()) ?? '',
  );
  return members.join('');
}

/** The DOM gives -1 for a limit that is not set. */
const limitOr = (limit: number | undefined, none: number) => (limit && limit >= 1 ? Math.floor(limit) : none);

/** Reads Apple's password rules language. As there, what cannot be understood is skipped and the strictest limit wins. */
export function parseRules(field: FieldLimits): Rules {
  const rules: Rules = {
    minLength: limitOr(field.minLength, 1),
    maxLength: limitOr(field.maxLength, Infinity),
    maxConsecutive: Infinity,
    allowed: null,
    required: [],
  };
  for (const [, property = '', value = ''] of (field.rules ?? '').slice(0, MAX_RULES_LENGTH).matchAll(PROPERTY)) {
    const name = property.toLowerCase();
    const characters = name === 'required' || name === 'allowed' ? charactersOf(value) : '';
    if (characters) rules.allowed = (rules.allowed ?? '') + characters;
    if (characters && name === 'required') rules.required.push(characters);
    if (name === 'minlength') rules.minLength = Math.max(rules.minLength, limitOr(Number(value), 1));
    if (name === 'maxlength') rules.maxLength = Math.min(rules.maxLength, limitOr(Number(value), Infinity));
    if (name === 'max-consecutive')
      rules.maxConsecutive = Math.min(rules.maxConsecutive, limitOr(Number(value), Infinity));
  }
  return rules;
}

/** Sites mean either "aaa" or "abc" by consecutive, so both count. */
function hasRun(password: string, longest: number): boolean {
  return [-1, 0, 1].some((step) => {
    let run = 1;
    for (let at = 1; at < password.length && run <= longest; at++) {
      run = password.charCodeAt(at) - password.charCodeAt(at - 1) === step ? run + 1 : 1;
    }
    return run > longest;
  });
}

/** Gives each set a character of its own, the narrowest set first. */
function meetsEach(password: string, required: string[]): boolean {
  const unused = [...password];
  return required
    .toSorted((a, b) => a.length - b.length)
    .every((set) => {
      const at = unused.findIndex((character) => set.includes(character));
      return at >= 0 && unused.splice(at, 1);
    });
}

/** Checks the characters; the length is the caller's choice. */
export function obeys(password: string, { allowed, required, maxConsecutive }: Rules): boolean {
  return (
    meetsEach(password, required) &&
    !hasRun(password, maxConsecutive) &&
    [...password].every((character) => allowed?.includes(character) ?? true)
  );
}
