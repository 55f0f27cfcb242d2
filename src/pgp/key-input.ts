import { type Key, type PrivateKey, readKeys } from 'openpgp';
import { type ErrorCode, LatchkeyError } from '../problems/errors';
import { MAX_KEY_INPUT_BYTES } from '../rules/credential-limits';
import { decodeText } from '../text/decode';
import { binaryBlock, type Block, findBlocks } from './armor';
import { holdsSecret } from './keys';

/** What people bring in place of an OpenPGP key. */
const LOOK_ALIKES: [RegExp, ErrorCode][] = [
  [/BEGIN (OPENSSH|SSH2)|PuTTY-User-Key-File|\b(ssh-(rsa|dss|ed25519)|ecdsa-sha2-\w+) AAAA/, 'keyInputSsh'],
  [/BEGIN (TRUSTED |X509 |NEW )?CERTIFICATE/, 'keyInputCertificate'],
  [/BEGIN ((RSA|DSA|EC|ENCRYPTED) )?(PRIVATE|PUBLIC) KEY-/, 'keyInputPem'],
  [/END PGP (PRIVATE|PUBLIC) KEY/, 'keyInputIncomplete'],
  [/^(0x)?[\da-f\s:]{16,100}$/i, 'keyInputFingerprint'],
  [/^$/, 'keyInputEmpty'],
];

function whatElse(blocks: Block[], text: string): ErrorCode {
  if (blocks.some(({ content }) => content === 'message')) return 'keyInputMessage';
  if (blocks.length) return /BEGIN PGP PUBLIC KEY/.test(text) ? 'keyInputRevocation' : 'keyInputSignature';
  return LOOK_ALIKES.find(([pattern]) => pattern.test(text.trim()))?.[1] ?? 'keyInputNotFound';
}

async function parse({ packets }: Block): Promise<Key[]> {
  if (packets === 'checksum') throw new LatchkeyError('keyInputChecksum');
  if (typeof packets === 'string') throw new LatchkeyError('keyInputIncomplete');
  return readKeys({ binaryKeys: packets }).catch(() => {
    throw new LatchkeyError('keyInputUnreadable');
  });
}

/** The private keys in the input or, without any, its public keys. A damaged private key is not passed over. */
async function readAll(input: Uint8Array): Promise<[Key, ...Key[]]> {
  if (input.length > MAX_KEY_INPUT_BYTES) throw new LatchkeyError('keyInputTooLarge');
  const binary = binaryBlock(input);
  // Armor is ASCII, so the code page of the text around it makes no difference.
  const text = binary ? '' : (decodeText(input, 'windows-1252') ?? '');
  const blocks = binary ? [binary] : findBlocks(text);
  const wanted = blocks.some(({ content }) => content === 'privateKey') ? 'privateKey' : 'publicKey';
  const candidates = blocks.filter(({ content }) => content === wanted);

  const results = await Promise.allSettled(candidates.map(parse));
  const keys = results.flatMap((result) => (result.status === 'fulfilled' ? result.value : []));
  const [first, ...others] = keys.some((key) => key.isPrivate()) ? keys.filter((key) => key.isPrivate()) : keys;
  if (first) return [first, ...others];
  throw results.find((result) => result.status === 'rejected')?.reason ?? new LatchkeyError(whatElse(blocks, text));
}

/** Reads a key however it was pasted or saved. Among several, the first private key wins. */
export async function readKeyInput(input: Uint8Array): Promise<Key> {
  return (await readAll(input))[0];
}

/** As `readKeyInput`, for an account's own key: it must be the only private key, and hold a secret. */
export async function readPrivateKeyInput(input: Uint8Array): Promise<PrivateKey> {
  const [key, ...others] = await readAll(input);
  if (!key.isPrivate()) throw new LatchkeyError('keyInputPublic');
  if (others.some((other) => other.getFingerprint() !== key.getFingerprint())) {
    throw new LatchkeyError('keyInputSeveral');
  }
  if (!key.getKeys().some(holdsSecret)) throw new LatchkeyError('keyInputStub');
  return key;
}
