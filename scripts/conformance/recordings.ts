import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface PgpNote {
  /** Where the message is, such as `request.body.challenge`. */
  at: string;
  encrypted_to: string[];
  signed_by: string[];
  plaintext: string;
}

export interface Exchange {
  /** File number and position in the file, such as `04:2`. */
  label: string;
  baseUrl: string;
  note: string;
  request: { method: string; path: string; headers?: Record<string, string>; body?: unknown };
  response: {
    status: number;
    headers: { date: string; location?: string; 'content-type'?: string; 'set-cookie'?: string[] };
    body?: unknown;
    trimmed?: unknown;
  };
  pgp?: PgpNote[];
}

export interface RecordedUser {
  id: string;
  username: string;
  passphrase: string;
  totp_secret?: string;
}

/** What one half of the conformance check found. */
export interface Outcome {
  checked: number;
  skipped: string[];
  mismatches: string[];
}

/** The member at a dotted path. */
export const dig = (value: unknown, path: string): unknown =>
  path.split('.').reduce((inner, name) => (inner as Record<string, unknown> | null | undefined)?.[name], value);

/** The recorded server's clock, in milliseconds. */
export const timeOf = ({ response }: Exchange): number =>
  Number(dig(response.body, 'header.servertime')) * 1000 || Date.parse(response.headers.date);

/** A folder of exchanges with a real Passbolt server, and the keys of the people in them. */
export class Recordings {
  /** In the order in which they happened, which is not quite that of the files' names. */
  readonly exchanges: Exchange[];
  readonly users: Record<string, RecordedUser>;

  constructor(private readonly folder: string) {
    const files = readdirSync(join(folder, 'exchanges')).map((name) => {
      const file = JSON.parse(this.text('exchanges', name)) as { base_url: string; exchanges: Exchange[] };
      const label = (index: number) => `${name.split('-')[0]}:${index}`;
      return file.exchanges.map((exchange, index) => ({ ...exchange, label: label(index), baseUrl: file.base_url }));
    });
    const start = (file: Exchange[]) => Math.min(...file.map(timeOf));
    this.exchanges = files.sort((a, b) => start(a) - start(b)).flat();
    this.users = (JSON.parse(this.text('keys', 'keys.json')) as { users: Record<string, RecordedUser> }).users;
  }

  user(name: string): RecordedUser {
    const user = this.users[name];
    if (!user) throw new Error(`keys.json has no user "${name}".`);
    return user;
  }

  /** Metadata keys have no passphrase. */
  privateKey(name: string): { armoredPrivateKey: string; passphrase: string } {
    return {
      armoredPrivateKey: this.text('keys', `${name}.private.asc`),
      passphrase: this.users[name]?.passphrase ?? '',
    };
  }

  private text(...path: string[]): string {
    return readFileSync(join(this.folder, ...path), 'utf8');
  }
}
