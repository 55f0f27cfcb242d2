import { LatchkeyError } from '../problems/errors';

const UUID = '[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}';
/** The first path segment of the web app's own pages. What comes before one is the server's sub-path. */
const APP_ROUTES = new Set(['app', 'auth', 'setup', 'users', 'mfa', 'recover', 'index.php']);
const MAX_SUB_PATH_DEPTH = 4;

function toUrl(typed: string): URL {
  const text = typed.trim().replace(/^<(.*)>$/, '$1');
  const url = URL.parse(/^[a-z][a-z0-9+.-]*:\/\//i.test(text) ? text : `https://${text}`);
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) throw new LatchkeyError('badAddress');
  return url;
}

/** Where a server may be, given an address typed or copied from any of its pages. The likeliest comes first. */
export function baseUrlCandidates(typed: string): string[] {
  const { origin, pathname } = toUrl(typed);
  const segments = pathname.split('/').filter(Boolean);
  const route = segments.findIndex((segment) => APP_ROUTES.has(segment));
  const deepest = Math.min(segments.length, MAX_SUB_PATH_DEPTH);
  const depths = [route < 0 ? deepest : route, ...Array.from({ length: deepest + 1 }, (_, index) => deepest - index)];
  return [...new Set(depths)].map((depth) => [origin, ...segments.slice(0, depth)].join('/'));
}

export function isExposedHttp(baseUrl: string): boolean {
  const { protocol, hostname } = new URL(baseUrl);
  return protocol === 'http:' && !/^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

/** A bare user id, or the one in a profile or set-up address. */
export function parseUserId(typed: string): string {
  const pattern = new RegExp(`^(${UUID})$|/(?:users(?:/[a-z]+)?|start|install|recover)/(${UUID})`, 'i');
  const [, bare, inAddress] = pattern.exec(typed.trim()) ?? [];
  const id = bare ?? inAddress;
  if (!id) throw new LatchkeyError('badUserId');
  return id.toLowerCase();
}

export interface MailedLink {
  kind: 'invitation' | 'recovery';
  userId: string;
  token: string;
}

/** The link in an invitation or recovery mail, also when the mail program wrapped it over lines. */
export function parseMailedLink(typed: string): MailedLink & { baseUrl: string } {
  const pattern = new RegExp(`(https?://[^<>"]+?)/setup/(start|install|recover(?:/start)?)/(${UUID})/(${UUID})`, 'i');
  const [, base, route, userId, token] = pattern.exec(typed.replace(/\s+/g, '')) ?? [];
  if (!base || !route || !userId || !token) throw new LatchkeyError('badLink');
  return { baseUrl: base, kind: route.startsWith('recover') ? 'recovery' : 'invitation', userId, token };
}
