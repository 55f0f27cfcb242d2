/** Rule names by field, nested for children, as Passbolt reports a failed validation. */
export type Problems = Record<string, unknown>;

export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly body: unknown = '',
  ) {
    super(message);
  }
}

export function refuse(status: number, message: string, body?: unknown): never {
  throw new ApiError(status, message, body);
}

/** One field's entry in `Problems`. Clients go by the rule's name, so the text only repeats it. */
export const broken = (...rules: string[]): Problems =>
  Object.fromEntries(rules.map((rule) => [rule, `The rule ${rule} is not met.`]));

export const invalid = (problems: Problems): never => refuse(400, 'The data is not valid.', problems);

/** Fields without a problem may be given as undefined. */
export function assertValid(problems: Problems): void {
  if (Object.values(problems).some(Boolean)) invalid(problems);
}

/** Problems of a list's entries: an array when the failing indexes run from 0, otherwise an object keyed by index. */
export function byIndex(entries: (Problems | undefined)[]): unknown {
  const failing = [...entries.entries()].filter(([, entry]) => Object.values(entry ?? {}).some(Boolean));
  if (failing.length === 0) return undefined;
  const runsFromZero = failing.every(([index], position) => index === position);
  return runsFromZero ? failing.map(([, entry]) => entry) : Object.fromEntries(failing);
}
