import { createHash, X509Certificate } from 'node:crypto';
import { generate } from 'selfsigned';

export interface Certificate {
  key: string;
  cert: string;
  /** Base64 SHA-256 of the public key, as Chromium's `--ignore-certificate-errors-spki-list` takes it. */
  spki: string;
}

// A wildcard directly under `.test` is not honoured, so each name is listed.
const SITES = ['vault.test', 'shop.test', 'bank.test', 'forum.test', 'mail.test', 'wiki.test', 'other.test'];
const [DNS_NAME, IP_ADDRESS] = [2, 7] as const;

/** A throw-away self-signed certificate for 127.0.0.1 and the sample `.test` names. */
export async function makeCertificate(): Promise<Certificate> {
  const names = SITES.flatMap((site) => [site, `*.${site}`]).map((value) => ({ type: DNS_NAME, value }));
  const made = await generate([{ name: 'commonName', value: 'Latchkey practice' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    notBeforeDate: new Date(Date.now() - 86_400_000),
    extensions: [{ name: 'subjectAltName', altNames: [...names, { type: IP_ADDRESS, ip: '127.0.0.1' }] }],
  });
  const publicKey = new X509Certificate(made.cert).publicKey.export({ type: 'spki', format: 'der' });
  return { key: made.private, cert: made.cert, spki: createHash('sha256').update(publicKey).digest('base64') };
}
