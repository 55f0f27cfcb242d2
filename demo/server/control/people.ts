// Sample people, whose private keys the test holds.
import * as openpgp from 'openpgp';
import { Secret } from 'otpauth';
import { fingerprintOf, unlock } from '../../client/pgp';
import { generateKey } from '../model/keys';
import { welcome } from '../model/metadata-keys';
import { createUser, mailLink, setUserKey } from '../model/users';
import type { State } from '../state';
import type { UserRow } from '../store';

export interface SampleUser {
  id: string;
  username: string;
  passphrase: string;
  armoredPrivateKey: string;
  armoredPublicKey: string;
  fingerprint: string;
  totpSecret?: string;
}

export interface UserOptions {
  /** `admin` makes "Sample Admin", admin@example.test. */
  name: string;
  role?: 'admin' | 'user';
  keyType?: 'ecc' | 'rsa';
  passphrase?: string;
  totp?: boolean;
  armoredPrivateKey?: string;
}

const SAMPLE_PASSPHRASE = 'sample passphrase';

/** The cheapest passphrase hashing that OpenPGP has, so that tests unlock at once. */
const CHEAP_S2K = { s2kIterationCountByte: 0 };

export function found<Row>(row: Row | undefined, what: string): Row {
  if (row === undefined) throw new Error(`The practice server has no such ${what}.`);
  return row;
}

const identity = (name: string) => ({
  username: `${name.toLowerCase().replaceAll(' ', '.')}@example.test`,
  first_name: 'Sample',
  last_name: name.charAt(0).toUpperCase() + name.slice(1),
});

export class People {
  readonly byId = new Map<string, SampleUser>();

  constructor(private readonly state: State) {}

  row(user: { id: string }): UserRow {
    return found(this.state.store.users.get(user.id), 'user');
  }

  async add(options: UserOptions): Promise<SampleUser> {
    const row = createUser(this.state, { ...identity(options.name), role: options.role ?? 'user' });
    if (options.totp) row.totpSecret = new Secret({ size: 20 }).base32;
    for (const key of this.state.store.metadataKeys.values()) {
      if (row.role === 'admin' && !key.created_by) Object.assign(key, { created_by: row.id, modified_by: row.id });
    }
    return this.giveKey(row, options);
  }

  async giveKey(row: UserRow, options: Omit<UserOptions, 'name'>): Promise<SampleUser> {
    const { passphrase = SAMPLE_PASSPHRASE } = options;
    const protectedKey = options.armoredPrivateKey
      ? await openpgp.readPrivateKey({ armoredKey: options.armoredPrivateKey })
      : await openpgp.encryptKey({
          privateKey: await generateKey(`${row.first_name} ${row.last_name}`, row.username, options.keyType),
          passphrase,
          config: CHEAP_S2K,
        });
    await setUserKey(this.state, row, protectedKey);
    await welcome(this.state, row.id);
    const user = {
      id: row.id,
      username: row.username,
      passphrase,
      armoredPrivateKey: options.armoredPrivateKey ?? protectedKey.armor(),
      armoredPublicKey: protectedKey.toPublic().armor(),
      fingerprint: fingerprintOf(protectedKey),
      totpSecret: row.totpSecret,
    };
    this.byId.set(user.id, user);
    return user;
  }

  invite(name: string): { id: string; username: string; link: string } {
    const row = createUser(this.state, { ...identity(name), role: 'user' });
    return { id: row.id, username: row.username, link: mailLink(this.state, row) };
  }

  /** The content of an `account-kit.passbolt` file. */
  async accountKit(user: SampleUser): Promise<string> {
    const { first_name, last_name } = this.row(user);
    const text = JSON.stringify({
      domain: this.state.url,
      user_id: user.id,
      username: user.username,
      first_name,
      last_name,
      user_private_armored_key: user.armoredPrivateKey,
      user_public_armored_key: user.armoredPublicKey,
      server_public_armored_key: this.state.serverKey.toPublic().armor(),
      security_token: { code: 'SMP', color: '#1f6f5c', textcolor: '#ffffff' },
    });
    const message = await openpgp.createCleartextMessage({ text });
    return Buffer.from(await openpgp.sign({ message, signingKeys: await unlock(user) })).toString('base64');
  }
}
