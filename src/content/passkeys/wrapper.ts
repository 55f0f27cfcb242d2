import { CALL_EVENT, type PasskeyAnswer } from '../../messages/passkey-channel';
import { ask } from './ask';
import { imitate } from './imitation';

// Runs in the page's own world, in every frame, while passkeys are on. It is held to 4 kB, and trusted with nothing.

type Options = CredentialRequestOptions;
type Native = (options?: Options) => Promise<Credential | null>;

const CAPABILITIES = {
  conditionalGet: true,
  passkeyPlatformAuthenticator: true,
  userVerifyingPlatformAuthenticator: true,
  'extension:credProps': true,
  'extension:prf': true,
};

function outcomeOf(answer: PasskeyAnswer, byBrowser: () => Promise<Credential | null>) {
  if (answer === 'refused') throw new DOMException('The request timed out or was not allowed.', 'NotAllowedError');
  if (answer === 'exists') throw new DOMException('This passkey is already registered.', 'InvalidStateError');
  return typeof answer === 'string' ? byBrowser() : imitate(answer);
}

/** The browser goes on offering its own passkeys at the field, and the first answer counts. */
function besideBrowser(native: Native, options: Options): Promise<Credential | null> {
  const over = new AbortController();
  const signal = AbortSignal.any([over.signal, options.signal ?? over.signal]);
  const theirs = native({ ...options, signal });
  const ours = ask({ kind: 'get', conditional: true, options: options.publicKey }, signal).then(async (answer) => {
    if (answer === 'declined') return theirs;
    over.abort();
    await theirs.catch(() => null);
    return outcomeOf(answer, () => native({ ...options, mediation: 'optional' }));
  });
  return Promise.race([ours, theirs.catch(() => ours)]).finally(() => over.abort());
}

function intercept(kind: 'create' | 'get', native: Native, options?: Options): Promise<Credential | null> {
  if (!options?.publicKey || options.signal?.aborted) return native(options);
  const { publicKey, mediation = 'optional', signal } = options;
  if (kind === 'get' && mediation === 'conditional') return besideBrowser(native, options);
  // Any other mode promises the site that no window opens unless there is a passkey.
  if ((mediation !== 'optional' && mediation !== 'required') || 'uiMode' in options) return native(options);
  return ask({ kind, options: publicKey }, signal).then((answer) => outcomeOf(answer, () => native(options)));
}

/** A proxy keeps the function's name and length. Where another manager has locked the member, nothing happens. */
function wrap(owner: object, name: string, call: (native: Native, options?: Options) => Promise<unknown>): void {
  const original: unknown = Reflect.get(owner, name);
  if (typeof original !== 'function') return;
  const apply = (_: unknown, self: unknown, [first]: [Options?]) =>
    call((options) => Reflect.apply(original, self, [options]) as ReturnType<Native>, first);
  Reflect.set(owner, name, new Proxy(original, { apply }));
}

// Turning passkeys on puts this into open pages, which may have it from before.
const installed = Symbol.for(CALL_EVENT);

if (globalThis.PublicKeyCredential && !(installed in PublicKeyCredential)) {
  Reflect.set(PublicKeyCredential, installed, true);
  for (const kind of ['create', 'get'] as const)
    wrap(CredentialsContainer.prototype, kind, (native, options) => intercept(kind, native, options));
  for (const probe of ['isUserVerifyingPlatformAuthenticatorAvailable', 'isConditionalMediationAvailable'])
    wrap(PublicKeyCredential, probe, async () => true);
  wrap(PublicKeyCredential, 'getClientCapabilities', async (native) => ({ ...(await native()), ...CAPABILITIES }));
}
