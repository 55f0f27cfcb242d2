import * as v from 'valibot';

const numeric = v.pipe(v.union([v.number(), v.string()]), v.transform(Number), v.finite());
const BASE32 = /^[A-Z2-7]{2,1024}$/;
const ALGORITHMS = ['SHA1', 'SHA256', 'SHA512'];

/** As Passbolt stores it. Reading forgives whatever other clients wrote, so that only the code fails, and not the item. */
export const Totp = v.object({
  secret_key: v.fallback(
    v.pipe(
      v.string(),
      v.transform((key) => key.replace(/[\s=_.-]/g, '').toUpperCase()),
    ),
    '',
  ),
  period: v.fallback(v.nullish(numeric, 30), 0),
  digits: v.fallback(v.nullish(numeric, 6), 0),
  algorithm: v.fallback(
    v.nullish(
      v.pipe(
        v.string(),
        v.transform((name) => name.replace('-', '').toUpperCase()),
      ),
      'SHA1',
    ),
    '',
  ),
});
export type Totp = v.InferOutput<typeof Totp>;

export const givesCodes = ({ secret_key, period, digits, algorithm }: Totp): boolean =>
  BASE32.test(secret_key) &&
  Number.isInteger(period) &&
  period > 0 &&
  [6, 7, 8].includes(digits) &&
  ALGORITHMS.includes(algorithm);

export const isTotpLink = (typed: string): boolean => /^\s*otpauth:/i.test(typed);

/** A code that was typed in the key's place would pass for base32. */
export const looksLikeCode = (typed: string): boolean => /^\d{4,8}$/.test(typed.replace(/[\s-]/g, ''));

function readLink(link: string): unknown {
  // A label may hold a bare ? or #, and a link that was copied from a page's source has its ampersands escaped.
  const text = link.replace(/&amp;/gi, '&');
  const queryAt = text.lastIndexOf('?', text.search(/[?&]secret=/i));
  const query = [...new URLSearchParams(text.slice(queryAt + 1).split('#')[0])].filter(([, value]) => value.trim());
  const { secret, encoder, issuer, ...settings } = Object.fromEntries(
    query.map(([name, value]) => [name.toLowerCase(), value]),
  );
  const isSteam =
    Boolean(encoder) || /^steam$/i.test(issuer?.trim() ?? /^otpauth:\/\/totp\/(.*?)(:|%3A)/i.exec(text)?.[1] ?? '');
  // A counter-based link, or Steam's five letters, would give wrong codes without a word.
  return /^otpauth:\/\/totp\b/i.test(text) && !isSteam ? { ...settings, secret_key: secret } : undefined;
}

/** From a typed key or an `otpauth://` link. Undefined for what Passbolt cannot hold. */
export function readTotp(typed: string): Totp | undefined {
  const text = typed.trim();
  const totp = v.safeParse(Totp, isTotpLink(text) ? readLink(text) : { secret_key: text });
  return totp.success && givesCodes(totp.output) && !looksLikeCode(text) ? totp.output : undefined;
}
