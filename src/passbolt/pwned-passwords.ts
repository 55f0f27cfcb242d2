// The one host besides the user's server that Latchkey ever asks. Only vault/health/breaches.ts may call this.
import { toHex } from '../text/hex';
import { readAtMost } from './bounded-body';

const RANGE_URL = 'https://api.pwnedpasswords.com/range/';
const PREFIX_LENGTH = 5;
/** An honest reply is some tens of kilobytes. */
const MAX_REPLY_BYTES = 1_000_000;

/** `unknown`: the service gave no usable answer, which says nothing about the password. */
export type Verdict = 'breached' | 'clear' | 'unknown';

/** A reply is believed only whole, or a portal's page would pass for a list without this hash. */
export function verdictIn(range: string, suffix: string): Verdict {
  const lines = range.trimEnd().toUpperCase().split(/\r?\n/);
  if (!lines.every((line) => /^[\dA-F]{35}:\d+$/.test(line))) return 'unknown';
  // Padding has a count of 0.
  const isHit = (line: string) => line.startsWith(`${suffix}:`) && Number(line.slice(suffix.length + 1)) > 0;
  return lines.some(isHit) ? 'breached' : 'clear';
}

async function fetchRange(prefix: string, timeoutMs: number): Promise<string> {
  const response = await fetch(RANGE_URL + prefix, {
    headers: { 'Add-Padding': 'true' },
    credentials: 'omit',
    referrerPolicy: 'no-referrer',
    redirect: 'error',
    // The browser's cache would put the prefix on the disk.
    cache: 'no-store',
    signal: AbortSignal.timeout(timeoutMs),
  });
  if (response.status !== 200 || !response.body) return '';
  const bytes = await readAtMost(response.body, MAX_REPLY_BYTES);
  return bytes ? new TextDecoder().decode(bytes) : '';
}

/** Sends the first five hex digits of the password's SHA-1, and looks for the rest here. Never throws. */
export async function lookUpPassword(password: string, timeoutMs: number): Promise<Verdict> {
  const digest = await crypto.subtle.digest('SHA-1', new TextEncoder().encode(password));
  const hash = toHex(new Uint8Array(digest)).toUpperCase();
  const range = await fetchRange(hash.slice(0, PREFIX_LENGTH), timeoutMs).catch(() => '');
  return verdictIn(range, hash.slice(PREFIX_LENGTH));
}
