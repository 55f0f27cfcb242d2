import { Secret, TOTP } from 'otpauth';
import { LatchkeyError } from '../../problems/errors';
import { givesCodes, looksLikeCode, readTotp, type Totp } from '../../text/totp';

export function parseTotp(typed: string): Totp {
  const totp = readTotp(typed);
  if (!totp) throw new LatchkeyError(looksLikeCode(typed) ? 'totpIsCode' : 'badTotp');
  return totp;
}

export function totpLink({ secret_key, period, digits, algorithm }: Totp, label: string): string {
  const query = new URLSearchParams({ secret: secret_key, period: `${period}`, digits: `${digits}`, algorithm });
  return `otpauth://totp/${encodeURIComponent(label.toWellFormed())}?${query}`;
}

export function codeAt(totp: Totp, at: Date): string {
  if (!givesCodes(totp)) throw new LatchkeyError('badTotp');
  const { secret_key, ...settings } = totp;
  return TOTP.generate({ ...settings, secret: Secret.fromBase32(secret_key), timestamp: at.getTime() });
}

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
