import type { Runtime } from 'webextension-polyfill';
import type { Settings } from '../../messages/settings';
import type { Payload } from '../../messages/table';
import type { Client } from '../../passkeys/authenticator';
import { type Options, readOptions } from '../../passkeys/options';
import { isTrustworthy, mayClaim } from '../../vault/passkeys/relying-party';
import { type Frame, frameOf } from '../pages/frames';

export interface Admitted {
  frame: Frame;
  document: string;
  conditional: boolean;
  options: Options;
  client: Client;
}

/**
 * Whether Latchkey takes a page's call. The browser gets every other, and so gives its own errors.
 * @param servers the addresses of the user's own. A vault must not hold the passkey that opens it.
 */
export function admit(
  { document, kind, conditional, options: given, permitted, crossOrigin }: Payload<'askForPasskey'>,
  sender: Runtime.MessageSender,
  { passkeys, passkeysOffOn }: Settings,
  servers: string[],
): Admitted | null {
  const frame = frameOf(sender);
  if (!frame || !passkeys || !permitted || !servers.length) return null;
  // A tab in the background may not put a window in front of the user.
  if (conditional ? kind === 'create' : !sender.tab?.active) return null;
  const { page, top } = frame.place;
  if (passkeysOffOn.includes(page.host) || servers.some((url) => new URL(url).origin === page.origin)) return null;
  const origin = new URL(page.origin);
  const options = readOptions(kind, given, origin.hostname);
  if (!options || !mayClaim(origin, options.rpId) || !isTrustworthy(new URL(top.origin))) return null;
  const embedded = crossOrigin || page.origin !== top.origin;
  // Creating there needs a fresh click, which would have run out by the time that the user chose a security key.
  if (embedded && kind === 'create') return null;
  const client = { origin: page.origin, ...(embedded && { topOrigin: top.origin }) };
  return { frame, document, conditional, options, client };
}
