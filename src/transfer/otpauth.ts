import { readTotp } from '../text/totp';

/** 80 bits, the least that services give out. Any word of letters is valid Base32, so the length has to tell. */
const BARE_KEY = /^[a-z2-7]{16,}$/i;
const MAX_GROUP_LENGTH = 8;
const compact = (key: string) => key.replace(/[\s=-]/g, '');

export interface TotpSettings {
  issuer?: string;
  period?: string;
  counter?: string;
  digits?: string;
  algorithm?: string;
  encoder?: string;
  pin?: string;
}

export function totpUrl(name: string, key: string, settings: TotpSettings = {}, kind = 'totp'): string {
  const stated = Object.entries(settings).filter(([, value]) => value);
  const query = new URLSearchParams([['secret', compact(key)], ...stated]);
  return `otpauth://${kind}/${encodeURIComponent(name.toWellFormed())}?${query}`;
}

/** Tells `Yes`, `SMS` or `Google Authenticator` from a key, whole or broken. A key is one run, or even groups. */
export function isRemark(value: string): boolean {
  const text = value.trim();
  if (!text || /:\/\/|=./.test(text.replace(/=+$/, ''))) return false;
  const [first = '', ...rest] = text.replace(/[\s=]+$/, '').split(/[\s-]+/);
  const last = rest.pop() ?? '';
  const even =
    first.length <= MAX_GROUP_LENGTH &&
    last.length <= first.length &&
    rest.every(({ length }) => length === first.length);
  if (last && !even) return true;
  if (/\d/.test(text)) return compact(text).length < MAX_GROUP_LENGTH;
  return !BARE_KEY.test(compact(text)) || (/[a-z]/.test(text) && /[A-Z]/.test(text));
}

/** The URL for a URL or a bare key. Null for what Passbolt cannot hold: Steam and counter codes, and broken keys. */
export function toOtpauth(value: string, name: string): string | null {
  const text = value.trim();
  if (!text) return '';
  if (BARE_KEY.test(compact(text))) return totpUrl(name, text);
  return /^otpauth:/i.test(text) && readTotp(text) ? text : null;
}
