export interface UserIdParts {
  name?: string;
  comment?: string;
  /** In normal form. */
  email?: string;
  uri?: string;
}

const EMAIL = /^[^\s@<>]+@[^\s@<>]+$/;
const URI = /^[a-z][a-z\d+.-]*:[^\s<>]+$/i;

function punycode(domain: string): string {
  // The URL parser would drop whatever follows one of these, and so make different domains equal.
  if (/[/\\?#:%]/.test(domain) || /^[ -~]*$/.test(domain)) return domain;
  try {
    return new URL(`http://${domain}`).hostname;
  } catch {
    return domain;
  }
}

/** The form in which addresses are compared: lower case, with a punycode domain. */
export function normalizeEmail(address: string): string {
  const lower = address.trim().toLowerCase().normalize('NFC');
  const domainStart = lower.lastIndexOf('@') + 1;
  return domainStart ? lower.slice(0, domainStart) + punycode(lower.slice(domainStart)) : lower;
}

function parseAddress(text: string): UserIdParts | null {
  if (URI.test(text)) return { uri: text };
  return EMAIL.test(text) ? { email: normalizeEmail(text) } : null;
}

/** Splits the conventional `Name (comment) <address>`, where each part is optional. Anything else is a name. */
export function parseUserId(userId: string): UserIdParts {
  const text = userId.trim();
  const bare = parseAddress(text);
  if (bare) return bare;

  const bracket = text.endsWith('>') ? text.lastIndexOf('<') : -1;
  const address = bracket < 0 ? null : parseAddress(text.slice(bracket + 1, -1).trim());
  const person = address ? text.slice(0, bracket).trim() : text;
  const parenthesis = person.endsWith(')') ? person.indexOf('(') : -1;
  const name = (parenthesis < 0 ? person : person.slice(0, parenthesis)).trim().replace(/^"(.*)"$/, '$1');
  const comment = parenthesis < 0 ? '' : person.slice(parenthesis + 1, -1).trim();
  return { ...(name && { name }), ...(comment && { comment }), ...address };
}
