import * as v from 'valibot';

const numeric = v.pipe(v.union([v.number(), v.string()]), v.transform(Number));
const BASE32 = /^[A-Z2-7]{2,1024}$/;

/** As Passbolt stores it. Reading forgives what other clients wrote: a mistyped key must not lock the password away. */
export const Totp = v.object({
  secret_key: v.pipe(
    v.string(),
    v.transform((key) => key.replace(/[\s=_.-]/g, '').toUpperCase()),
  ),
  period: v.nullish(v.pipe(numeric, v.integer(), v.minValue(1)), 30),
  digits: v.nullish(v.pipe(numeric, v.picklist([6, 7, 8])), 6),
  algorithm: v.nullish(
    v.pipe(
      v.string(),
      v.transform((name) => name.replace('-', '').toUpperCase()),
      v.picklist(['SHA1', 'SHA256', 'SHA512']),
    ),
    'SHA1',
  ),
});
export type Totp = v.InferOutput<typeof Totp>;

export const givesCodes = ({ secret_key }: Totp): boolean => BASE32.test(secret_key);

function readLink(link: string): unknown {
  const query = [...new URLSearchParams(link.slice(link.indexOf('?')))];
  const { secret, encoder, ...settings } = Object.fromEntries(
    query.map(([name, value]) => [name.toLowerCase(), value]),
  );
  // A counter-based link, or Steam's five letters, would give wrong codes without a word.
  return /^otpauth:\/\/totp\b/i.test(link) && !encoder ? { ...settings, secret_key: secret } : undefined;
}

/** From a typed key or an `otpauth://` link. Undefined for what Passbolt cannot hold. */
export function readTotp(typed: string): Totp | undefined {
  const text = typed.trim();
  const totp = v.safeParse(Totp, /^otpauth:/i.test(text) ? readLink(text) : { secret_key: text });
  return totp.success && givesCodes(totp.output) ? totp.output : undefined;
}
