import { Secret, TOTP, URI } from 'otpauth';
import * as v from 'valibot';
import { LatchkeyError } from '../../errors';

/** As Passbolt stores it. Reading forgives what older clients wrote; the output is what the official one demands. */
export const Totp = v.object({
  secret_key: v.pipe(
    v.string(),
    v.transform((key) => key.replace(/[\s=_.-]/g, '').toUpperCase()),
    v.regex(/^[A-Z2-7]{2,1024}$/),
  ),
  period: v.nullish(v.pipe(v.number(), v.integer(), v.minValue(1)), 30),
  digits: v.nullish(v.picklist([6, 7, 8]), 6),
  algorithm: v.nullish(v.pipe(v.string(), v.toUpperCase(), v.picklist(['SHA1', 'SHA256', 'SHA512'])), 'SHA1'),
});
export type Totp = v.InferOutput<typeof Totp>;

const toGenerator = ({ secret_key, ...settings }: Totp) =>
  new TOTP({ ...settings, secret: Secret.fromBase32(secret_key) });

function readLink(link: string): unknown {
  try {
    const { searchParams } = new URL(link);
    const otp = URI.parse(link.replace(/([?&]secret=)[^&]*/i, '$1AA'));
    const secret_key = [...searchParams].find(([name]) => name.toLowerCase() === 'secret')?.[1];
    // A counter-based link, or Steam's five letters, would give wrong codes without a word.
    if (!(otp instanceof TOTP) || searchParams.has('encoder')) return undefined;
    return { secret_key, period: otp.period, digits: otp.digits, algorithm: otp.algorithm };
  } catch {
    return undefined;
  }
}

/** From a typed key or an `otpauth://` link. */
export function parseTotp(typed: string): Totp {
  const text = typed.trim();
  const totp = v.safeParse(Totp, /^otpauth:/i.test(text) ? readLink(text) : { secret_key: text });
  if (!totp.success) throw new LatchkeyError('badTotp');
  return totp.output;
}

export function totpLink({ secret_key, period, digits, algorithm }: Totp, label: string): string {
  const query = new URLSearchParams({ secret: secret_key, period: `${period}`, digits: `${digits}`, algorithm });
  return `otpauth://totp/${encodeURIComponent(label.toWellFormed())}?${query}`;
}

export const codeAt = (totp: Totp, at: Date): string => toGenerator(totp).generate({ timestamp: at.getTime() });

/** A few minutes of codes, so that a view can show the live one without holding the key. */
export interface CodeRun {
  codes: string[];
  /** When the first code began, by this device's clock. */
  startsAt: number;
  periodMs: number;
}

export function codeRun(totp: Totp, serverNow: Date): CodeRun {
  const periodMs = totp.period * 1000;
  const elapsed = serverNow.getTime() % periodMs;
  const codes = Array.from({ length: 20 }, (_, step) => codeAt(totp, new Date(serverNow.getTime() + step * periodMs)));
  return { codes, startsAt: Date.now() - elapsed, periodMs };
}
