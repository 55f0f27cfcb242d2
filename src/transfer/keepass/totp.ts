import { Secret } from 'otpauth';
import { decodeBase64 } from '../../text/base64';
import { totpUrl } from '../otpauth';

/** Gives a string's value and removes it from those that will become custom fields. */
export type Take = (key: string) => string;

/** The forms in which KeePass 2.47 and later can hold the key, each turned into Base32. */
const NATIVE_KEYS: [string, (value: string) => string][] = [
  ['TimeOtp-Secret-Base32', (value) => value],
  ['TimeOtp-Secret-Hex', (value) => Secret.fromHex(value).base32],
  [
    'TimeOtp-Secret-Base64',
    (value) => new Secret({ buffer: decodeBase64(value)?.buffer ?? new ArrayBuffer(0) }).base32,
  ],
  ['TimeOtp-Secret', (value) => Secret.fromUTF8(value).base32],
];

/** KeePassXC and KeeWeb keep a URL in `otp`; the KeeOtp plug-in keeps its own query string there. */
function fromOtp(name: string, otp: string): string {
  const query = new URLSearchParams(otp);
  const setting = (key: string) => query.get(key) ?? '';
  if (!setting('key') || /hotp/i.test(setting('type'))) return otp;
  return totpUrl(name, setting('key'), {
    period: setting('step'),
    digits: setting('size'),
    algorithm: setting('otpHashMode').toUpperCase(),
  });
}

/** The Tray TOTP plug-ins, and early KeePassXC. */
function fromSeed(name: string, seed: string, settings: string): string {
  const [period, digits] = settings.split(';');
  return totpUrl(name, seed, digits === 'S' ? { period, encoder: 'steam' } : { period, digits });
}

/** An entry's one-time-code key, by whichever convention it follows. */
export function takeTotp(name: string, take: Take): string {
  const otp = take('otp');
  if (otp) return fromOtp(name, otp);
  const seed = take('TOTP Seed');
  if (seed) return fromSeed(name, seed, take('TOTP Settings'));
  for (const [key, toBase32] of NATIVE_KEYS) {
    const value = take(key);
    if (!value) continue;
    const algorithm = take('TimeOtp-Algorithm').replace(/HMAC|-/g, '');
    return totpUrl(name, toBase32(value) || value, {
      period: take('TimeOtp-Period'),
      digits: take('TimeOtp-Length'),
      algorithm,
    });
  }
  return '';
}
