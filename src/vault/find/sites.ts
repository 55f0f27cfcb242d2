import { getDomain } from 'tldts';
import { parseWebUrl } from '../../text/web-url';
import { areOtherApps } from './apps';

/** A parsed web address. Matching compares these and never strings. */
export interface Site {
  origin: string;
  secure: boolean;
  /** Without a leading `www.`. */
  host: string;
  /** Empty for the scheme's own port. */
  port: string;
  path: string;
  /** The registrable domain, or the host itself when it has none. */
  domain: string;
  /** False for an IP address, a one-word host and a bare public suffix. */
  widens: boolean;
}

/** 1: the saved host. 2: a subdomain of it. 3: another host of its domain, or another port. */
export type Rank = 1 | 2 | 3;

export interface AddressMatch {
  rank: Rank;
  /** An HTTP page for an HTTPS address. */
  downgrade: boolean;
  /** Leading segments in common, or -1 for another app on the host. */
  commonPath: number;
}

export function registrableDomain(host: string): string | null {
  if (host.startsWith('.')) return null;
  return getDomain(host.toLowerCase(), { allowPrivateDomains: true, extractHostname: false });
}

const fullHostOf = (url: URL): string => url.hostname.replace(/\.$/, '');

/** The `domain` of `parseSite`, for less work. */
export function domainOf(address: string): string | undefined {
  const url = parseWebUrl(address);
  const host = url ? fullHostOf(url) : undefined;
  return host && (registrableDomain(host) ?? host);
}

export function parseSite(address: string): Site | null {
  const url = parseWebUrl(address);
  if (!url) return null;
  const fullHost = fullHostOf(url);
  const domain = registrableDomain(fullHost);
  return {
    origin: url.origin,
    secure: url.protocol === 'https:',
    host: domain && fullHost !== domain ? fullHost.replace(/^www\./, '') : fullHost,
    port: url.port,
    path: url.pathname,
    domain: domain ?? fullHost,
    widens: domain !== null,
  };
}

/** For an address that the browser gives, which has its scheme. Null for any other kind of page. */
export const pageAt = (url: string | undefined): Site | null => (url && /^https?:/.test(url) ? parseSite(url) : null);

function commonSegments(a: string, b: string): number {
  const other = b.split('/').filter(Boolean);
  const segments = a.split('/').filter(Boolean);
  const firstDifference = segments.findIndex((segment, position) => segment !== other[position]);
  return firstDifference < 0 ? segments.length : firstDifference;
}

function rankOf(saved: Site, page: Site): Rank | null {
  const samePort = saved.port === page.port;
  if (saved.host === page.host && samePort) return 1;
  if (!saved.widens || !page.widens || saved.domain !== page.domain) return null;
  return samePort && page.host.endsWith(`.${saved.host}`) ? 2 : 3;
}

export function matchAddress(saved: Site, page: Site): AddressMatch | null {
  const rank = rankOf(saved, page);
  if (!rank) return null;
  const commonPath = areOtherApps(saved.path, page.path) ? -1 : commonSegments(saved.path, page.path);
  return { rank, downgrade: saved.secure && !page.secure, commonPath };
}

/** Best first. */
export const compareMatches = (a: AddressMatch, b: AddressMatch): number =>
  a.rank - b.rank || Number(a.downgrade) - Number(b.downgrade) || b.commonPath - a.commonPath;
