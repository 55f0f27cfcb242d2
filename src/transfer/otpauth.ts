import { readTotp } from '../text/totp';

const BASE32 = /^[a-z2-7]+$/i;
const compact = (key: string) => key.replace(/[\s=-]/g, '');

export interface TotpSettings {
  period?: string;
  digits?: string;
  algorithm?: string;
  encoder?: string;
}

export function totpUrl(name: string, key: string, settings: TotpSettings = {}): string {
  const stated = Object.entries(settings).filter(([, value]) => value);
  const query = new URLSearchParams([['secret', compact(key)], ...stated]);
  return `otpauth://totp/${encodeURIComponent(name.toWellFormed())}?${query}`;
}

/** The URL for a URL or a bare key. Null for what Passbolt cannot hold: Steam and counter codes, and broken keys. */
export function toOtpauth(value: string, name: string): string | null {
  const text = value.trim();
  if (!text) return '';
  if (BASE32.test(compact(text))) return totpUrl(name, text);
  return /^otpauth:/i.test(text) && readTotp(text) ? text : null;
}
