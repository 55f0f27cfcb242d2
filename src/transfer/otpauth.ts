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

function isUsable(url: string): boolean {
  const query = new URLSearchParams(url.slice(url.indexOf('?') + 1).toLowerCase());
  return (
    /^otpauth:\/\/totp\b/i.test(url) &&
    BASE32.test(compact(query.get('secret') ?? '')) &&
    /^[678]$/.test(query.get('digits') ?? '6') &&
    /^sha-?(1|256|512)$/.test(query.get('algorithm') ?? 'sha1') &&
    query.get('encoder') !== 'steam'
  );
}

/** The URL for a URL or a bare key. Null for what Passbolt cannot hold: Steam and counter codes, and broken keys. */
export function toOtpauth(value: string, name: string): string | null {
  const text = value.trim();
  if (!text) return '';
  if (BASE32.test(compact(text))) return totpUrl(name, text);
  return isUsable(text) ? text : null;
}
