import { registrableDomain } from '../find/sites';

const isDomainName = (host: string): boolean => /^[a-z\d_.-]+$/.test(host) && !/^[\d.]+$/.test(host);

export const isTrustworthy = ({ protocol, hostname }: URL): boolean =>
  protocol === 'https:' || (protocol === 'http:' && /(^|\.)localhost$/.test(hostname));

/** An origin may name its own host, or a parent of it that is no public suffix. */
export function mayClaim(origin: URL, rpId: string): boolean {
  const host = origin.hostname;
  if (!isTrustworthy(origin) || !isDomainName(host)) return false;
  if (rpId === host) return true;
  const domain = registrableDomain(host);
  return domain !== null && host.endsWith(`.${rpId}`) && `.${rpId}`.endsWith(`.${domain}`);
}
