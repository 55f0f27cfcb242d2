import { sameJson } from '../../../primitives/collections';
import type { Recipient } from '../../../problems/concerns';
import type { Directory } from '../../../vault/access/people';

const SUGGESTED = { all: 6, groups: 2 };

/** Those whom the user is likeliest to mean: people from their own groups, and those groups. */
export function suggestedAmong<Candidate extends { id: string }>(
  { people, groups }: { people: Candidate[]; groups: Candidate[] },
  directory: Directory,
  userId: string,
): Candidate[] {
  const own = directory.groups.filter(({ members }) => members.some(({ id }) => id === userId));
  const closeness = ({ id }: Candidate) =>
    own.filter((group) => group.id === id || group.members.some((member) => member.id === id)).length;
  const closest = (candidates: Candidate[], count: number) =>
    candidates.toSorted((a, b) => closeness(b) - closeness(a)).slice(0, count);
  const chosenGroups = closest(groups, SUGGESTED.groups);
  return [...closest(people, SUGGESTED.all - chosenGroups.length), ...chosenGroups];
}

const faceOf = ({ id, name, username, fingerprint, keyState, suspended, groups }: Recipient) => [
  [id, name, username, fingerprint, keyState, suspended],
  groups,
];

/** The recipients that need a line of their own. A row stands for one only if it shows exactly what the worker will ask. */
export const notShownBy = (rows: Recipient[], gain: Recipient[]): Recipient[] =>
  gain.filter((recipient) => !rows.some((row) => sameJson(faceOf(row), faceOf(recipient))));
