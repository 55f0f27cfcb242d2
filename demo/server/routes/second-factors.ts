import { refuse } from '../http/errors';
import type { MemberCall } from '../http/route';
import { checkMfaCookie, issueToken, mfaProvidersOf, TOKEN_DAYS } from '../model/tokens';

// What the providers' routes have in common.

export function grantCookie(
  { state, user, accessToken, cookies }: MemberCall,
  provider: string,
  remember = false,
): void {
  const token = issueToken(state, 'mfa', user.id, { accessToken, remember });
  // A policy against remembering only leaves the expiry off. The token is stored as remembered all the same.
  const lasts = remember && state.settings.mfaPolicy.remember_me_for_a_month;
  cookies.setSecure('passbolt_mfa', token.id, lasts ? TOKEN_DAYS.mfa : undefined);
  user.lastProvider = provider;
}

export const isVerified = ({ state, user, cookies, accessToken }: MemberCall): boolean =>
  Boolean(checkMfaCookie(state, user, cookies.received.passbolt_mfa, accessToken));

export const isEnrolled = ({ state, user }: MemberCall, provider: string): boolean =>
  mfaProvidersOf(state, user).includes(provider);

export function assertOwed(call: MemberCall, provider: string): void {
  if (!isEnrolled(call, provider) || isVerified(call)) refuse(400, 'This second factor is not owed.');
}

export function assertOffered({ state }: MemberCall, provider: string): void {
  if (!state.settings.mfaProviders.includes(provider)) refuse(400, 'This provider is switched off.');
}

export function assertMayEnrol(call: MemberCall, provider: string): void {
  assertOffered(call, provider);
  if (isEnrolled(call, provider)) refuse(400, 'This provider is set up already.');
}
