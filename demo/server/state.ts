import { createHash, randomUUID } from 'node:crypto';
import type { PrivateKey } from 'openpgp';
import { defaultSettings } from './settings';
import { type Authored, type Dated, Store } from './store';

export type LoginLie = 'unsigned' | 'wrong-signer' | 'wrong-token' | 'wrong-domain' | { armored: string };

export const DAY = 86_400_000;

export const formatDate = (date: Date): string => `${date.toISOString().slice(0, 19)}+00:00`;

/** An id that is the same on every run, for things that have no row. */
export function namedId(name: string): string {
  const hex = createHash('sha1').update(name).digest('hex');
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-5$3-8$4-$5');
}

/** All that one running server knows. */
export class State {
  readonly store = new Store();
  readonly settings = defaultSettings();
  readonly mailbox: { to: string; link: string }[] = [];
  /** The private halves of the metadata keys, by key id. */
  readonly metadataSecrets = new Map<string, PrivateKey>();
  /** Every access token issued, and whether it has been made to expire early. */
  readonly accessTokens = new Map<string, 'live' | 'expired'>();
  /** What the administrator would find in the server's log. */
  readonly errorLog: string[] = [];
  /** Yubico's service takes each code once. */
  readonly usedYubikeyCodes = new Set<string>();
  readonly installed = formatDate(new Date(Date.now() - DAY));
  loginLie?: LoginLie;
  /** Where the prompt sends the user, in place of Duo. */
  duoLie?: string;

  constructor(
    readonly url: string,
    public serverKey: PrivateKey,
  ) {}

  now(): Date {
    return new Date(Date.now() + this.settings.clockOffsetSeconds * 1000);
  }

  seconds(): number {
    return Math.floor(this.now().getTime() / 1000);
  }

  timestamp(): string {
    return formatDate(this.now());
  }

  dated(): Dated {
    const now = this.timestamp();
    return { id: randomUUID(), created: now, modified: now };
  }

  authored(userId: string | null): Authored {
    const { id, created, modified } = this.dated();
    return { id, created, modified, created_by: userId, modified_by: userId };
  }

  touch(row: Authored, userId: string | null): void {
    row.modified = this.timestamp();
    row.modified_by = userId;
  }
}
