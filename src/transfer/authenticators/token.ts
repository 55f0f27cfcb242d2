import { Secret } from 'otpauth';
import type { Draft } from '../draft';
import { type TotpSettings, totpUrl } from '../otpauth';

/** One code of an authenticator app. */
export interface Token extends TotpSettings {
  issuer: string;
  account: string;
  /** In Base32. */
  secret: string;
  /** `totp`, `hotp`, `steam` and so on, in any case. Empty means `totp`. */
  kind: string;
}

export const toBase32 = (bytes: ArrayLike<number>): string =>
  new Secret({ buffer: Uint8Array.from(bytes).buffer }).base32;

/** A label is `issuer:account`, or the account alone. The entry is named for the issuer, if there is one. */
export function namesOf(issuer: string, label: string): { name: string; username: string } {
  const prefix = issuer ? `${issuer}:` : (/^[^:]+:(?!\/\/)/.exec(label)?.[0] ?? '');
  const username = (label.startsWith(prefix) ? label.slice(prefix.length) : label).trim();
  const name = prefix.slice(0, -1).trim();
  return name ? { name, username } : { name: username, username: '' };
}

/** A kind other than `totp` stays in the URL, so that it is kept as a field and never gives wrong codes. */
export function tokenDraft({ account, secret, kind, counter, ...settings }: Token): Draft {
  const names = namesOf(settings.issuer, account);
  const type = encodeURIComponent(kind.toLowerCase().toWellFormed()) || 'totp';
  const stated = { ...settings, counter: type === 'hotp' ? counter || '0' : '' };
  return { ...names, otpauth: totpUrl(names.username || names.name, secret, stated, type) };
}
