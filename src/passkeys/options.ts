import * as v from 'valibot';
import { decodeBase64, encodeBase64Url } from '../text/base64';
import { ES256 } from './passkey';

// A site's options, read as leniently as a browser reads them. Binary members become unpadded base64url.

export type Verification = 'required' | 'preferred' | 'discouraged';

const MAX_USER_HANDLE_BYTES = 64;
const MAX_NAME_LENGTH = 255;

/** As the wrapper sends a buffer. A string in its place is the site's mistake, which the browser is left to name. */
const buffer = (min = 0, max = Infinity) =>
  v.pipe(
    v.object({ base64: v.string() }),
    v.transform(({ base64 }) => decodeBase64(base64)),
    v.instance(Uint8Array),
    v.check(({ length }) => length >= min && length <= max),
    v.transform((bytes) => encodeBase64Url(bytes)),
  );
const scalar = v.union([v.string(), v.number(), v.boolean(), v.null()]);
const text = v.pipe(scalar, v.transform(String));
const name = v.pipe(
  text,
  v.transform((given) => given.slice(0, MAX_NAME_LENGTH).toWellFormed()),
);
const verification = v.fallback(v.picklist(['required', 'preferred', 'discouraged']), 'preferred');
const credentialIds = v.pipe(
  v.optional(v.array(v.object({ id: buffer() })), []),
  v.transform((descriptors) => descriptors.map(({ id }) => id)),
);

const PrfInputs = v.object({ first: buffer(), second: v.optional(buffer()) });
export type PrfInputs = v.InferOutput<typeof PrfInputs>;

const extensions = v.nullish(
  v.object({
    credProps: v.optional(v.pipe(v.unknown(), v.transform(Boolean))),
    prf: v.optional(
      v.object({ eval: v.optional(PrfInputs), evalByCredential: v.optional(v.record(v.string(), PrfInputs)) }),
    ),
  }),
  {},
);

const Creation = v.pipe(
  v.object({
    challenge: buffer(),
    rp: v.object({ id: v.optional(text), name }),
    user: v.object({ id: buffer(1, MAX_USER_HANDLE_BYTES), name, displayName: name }),
    pubKeyCredParams: v.pipe(
      v.array(v.object({ type: text, alg: v.pipe(scalar, v.transform(Number)) })),
      v.check((wanted) => !wanted.length || wanted.some(({ type, alg }) => type === 'public-key' && alg === ES256)),
    ),
    excludeCredentials: credentialIds,
    authenticatorSelection: v.nullish(
      v.object({
        userVerification: verification,
        authenticatorAttachment: v.optional(
          v.pipe(
            v.unknown(),
            v.check((wanted) => wanted !== 'cross-platform'),
          ),
        ),
      }),
      { userVerification: 'preferred' },
    ),
    extensions,
  }),
  v.transform(({ challenge, rp, user, excludeCredentials, authenticatorSelection, extensions }) => ({
    kind: 'create' as const,
    challenge,
    rpId: rp.id,
    user,
    excluded: excludeCredentials,
    verification: authenticatorSelection.userVerification,
    extensions,
  })),
);

const Request = v.pipe(
  v.object({
    challenge: buffer(),
    rpId: v.optional(text),
    allowCredentials: credentialIds,
    userVerification: verification,
    extensions,
  }),
  v.transform(({ allowCredentials, userVerification, ...rest }) => ({
    kind: 'get' as const,
    ...rest,
    allowed: allowCredentials,
    verification: userVerification,
  })),
);

export type CreateOptions = v.InferOutput<typeof Creation> & { rpId: string };
export type GetOptions = v.InferOutput<typeof Request> & { rpId: string };
export type Options = CreateOptions | GetOptions;

/**
 * Null for options that are malformed, or that ask for a key or an authenticator unlike ours.
 * @param host stands for a missing rpId.
 */
export function readOptions(kind: Options['kind'], given: unknown, host: string): Options | null {
  const parsed = v.safeParse(kind === 'create' ? Creation : Request, given);
  if (!parsed.success) return null;
  const { rpId = host, extensions, verification } = parsed.output;
  // What a site encrypts with `prf` must open each time, and the output depends on whether the user was verified.
  return { ...parsed.output, rpId, verification: extensions.prf ? 'required' : verification };
}
