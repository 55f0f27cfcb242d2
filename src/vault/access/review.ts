import { type Group, listGroups } from '../../passbolt/groups';
import type { User } from '../../passbolt/users';
import { unique } from '../../primitives/collections';
import type { AccessConcern } from '../../problems/concerns';
import { Consent } from '../../problems/consent';
import { LatchkeyError } from '../../problems/errors';
import { OWNER } from '../../rules/permission-levels';
import { describeRecipient, encryptionKeyFor, fetchPeople, settleChangedKeys } from '../trust/pins';
import { agreeTo } from '../trust/recipients';
import type { Vault } from '../vault';
import { applyChanges, type Grant, levelOf, peopleBehind } from './changes';

/** Each person whom the user has seen and agreed to, with the fingerprint that they were shown. */
export type Approved = Record<string, string | null>;

const MAX_NAMES = 200;

const ascending = (levels: Iterable<number>): number[] => [...levels].sort((a, b) => a - b);

/** Adds up who gains and loses access over many items, and puts that to the user before anything is encrypted. */
export class AccessReview {
  items = 0;
  private readonly names: string[] = [];
  withPasskeys = 0;
  notOwned = 0;
  undoable?: boolean;
  cause?: AccessConcern['cause'];
  private readonly gain = new Map<string, string[]>();
  private readonly levels = new Map<string, number[]>();
  private readonly lose = new Set<string>();
  private readonly ownLevels = new Set<number>();

  private constructor(
    private readonly vault: Vault,
    readonly users: User[],
    readonly groups: Group[],
  ) {}

  static async start(vault: Vault): Promise<AccessReview> {
    const [users, groups] = await Promise.all([fetchPeople(vault), listGroups(vault.api)]);
    return new AccessReview(vault, users, groups);
  }

  addItem(id: string, name = this.vault.index.get(id)?.name): void {
    if (this.items++ < MAX_NAMES) this.names.push(name || id);
    if (this.vault.index.get(id)?.passkeys) this.withPasskeys++;
  }

  addGain(userId: string, groups: string[]): void {
    this.gain.set(userId, unique([...(this.gain.get(userId) ?? []), ...groups]));
  }

  count(current: Grant[], changes: Grant[]): void {
    const before = peopleBehind(current, this.groups);
    const result = applyChanges(current, changes);
    const after = peopleBehind(result, this.groups);
    this.ownLevels.add(levelOf(this.vault.account.userId, result, this.groups));

    for (const [id, groups] of after) {
      if (before.has(id)) continue;
      this.addGain(id, groups);
      this.levels.set(id, unique([...(this.levels.get(id) ?? []), levelOf(id, result, this.groups)]));
    }
    for (const id of before.keys()) if (!after.has(id)) this.lose.add(id);
  }

  /** The question as it stands. Looking at it agrees to nothing. */
  async describe(kind: AccessConcern['kind']): Promise<AccessConcern> {
    const { vault, items, notOwned, undoable, cause } = this;
    const users = this.users.toSorted((a, b) => a.username.localeCompare(b.username));
    const gaining = users.filter(({ id }) => this.gain.has(id));
    const losing = users.filter(({ id }) => this.lose.has(id) && (kind !== 'delete' || id !== vault.account.userId));
    const gain = await Promise.all(
      gaining.map(async (user) => ({
        ...(await describeRecipient(vault, user, this.gain.get(user.id))),
        levels: ascending(this.levels.get(user.id) ?? []),
      })),
    );
    const lose = await Promise.all(losing.map((user) => describeRecipient(vault, user)));
    const ownLevels = kind === 'share' ? ascending(this.ownLevels) : undefined;
    const withPasskeys = (gain.length && this.withPasskeys) || undefined;
    return {
      kind,
      items,
      undoable,
      cause,
      names: this.names.toSorted(),
      withPasskeys,
      notOwned,
      ownLevels,
      gain,
      lose,
    };
  }

  /** @param evenIfNobody ask although nobody gains or loses access. */
  async confirm(kind: AccessConcern['kind'], consent: Consent, evenIfNobody = false): Promise<Approved> {
    const { vault } = this;
    await settleChangedKeys(vault, [...this.gain.keys()], consent);
    const concern = await this.describe(kind);
    const { gain, lose, notOwned, ownLevels } = concern;
    // Only an owner changes permissions, so any other level is a step down.
    const lowersOwn = ownLevels?.some((level) => level < OWNER);
    if (evenIfNobody || gain.length || lose.length || notOwned || lowersOwn) consent.require([concern]);
    await Promise.all(gain.map(({ id }) => encryptionKeyFor(vault, this.user(id))));
    await agreeTo(vault, gain);
    return Object.fromEntries(gain.map(({ id, fingerprint }) => [id, fingerprint]));
  }

  user(id: string): User {
    const user = this.users.find((candidate) => candidate.id === id);
    if (!user) throw new LatchkeyError('notFound');
    return user;
  }
}
