import { Secret, TOTP, URI } from 'otpauth';
import encodeQr from 'qr';
import { broken, invalid, refuse } from '../http/errors';
import { admin, member, type MemberCall } from '../http/route';
import { checkMfaCookie, issueToken, mfaProvidersOf, revokeRefreshTokens, TOKEN_DAYS } from '../model/tokens';

const WRONG_CODES_ALLOWED = 4;

/** Only the current 30-second step counts. */
function isRightCode({ state, body }: MemberCall, secret: string): boolean {
  if (typeof body.totp === 'number') refuse(500, 'The code was not sent as a string.');
  return new TOTP({ secret }).generate({ timestamp: state.now().getTime() }) === body.totp;
}

function grantCookie({ state, user, accessToken, cookies }: MemberCall, remember: boolean): void {
  const token = issueToken(state, 'mfa', user.id, { accessToken, remember });
  cookies.setSecure('passbolt_mfa', token.id, remember ? TOKEN_DAYS.mfa : undefined);
}

function verify(call: MemberCall): void {
  const { state, user, cookies } = call;
  const secret = mfaProvidersOf(state, user).includes('totp') && user.totpSecret;
  if (!secret || checkMfaCookie(state, user, cookies.received.passbolt_mfa, call.accessToken)) {
    refuse(400, 'No one-time code is owed.');
  }
  if (isRightCode(call, secret)) return grantCookie(call, Boolean(call.body.remember));
  if (++user.wrongCodes <= WRONG_CODES_ALLOWED) invalid({ totp: broken('isValidOtp') });
  revokeRefreshTokens(state, user.id);
  refuse(400, 'Too many wrong codes.');
}

function assertTotpOffered({ state }: MemberCall): void {
  if (!state.settings.mfaProviders.includes('totp')) refuse(400, 'This provider is switched off.');
}

function secretIn(uri: unknown): string {
  try {
    return URI.parse(String(uri)).secret.base32;
  } catch {
    return invalid({ otpProvisioningUri: broken('isValidOtpProvisioningUri') });
  }
}

export const mfaRoutes = [
  admin('GET /mfa/settings', ({ state }) => ({ providers: state.settings.mfaProviders })),
  member('POST /mfa/verify/totp', verify),

  member('GET /mfa/verify/error', ({ state, user, cookies }) => {
    const mfa_providers = mfaProvidersOf(state, user);
    const providers = Object.fromEntries(mfa_providers.map((name) => [name, `${state.url}/mfa/verify/${name}.json`]));
    cookies.dropMfa();
    refuse(403, 'A second factor is owed.', { mfa_providers, providers });
  }),

  member('GET /mfa/setup/totp', (call) => {
    assertTotpOffered(call);
    if (call.user.totpSecret) return { verified: call.user.modified };
    const issuer = new URL(call.state.url).hostname;
    const uri = new TOTP({ issuer, label: call.user.username, secret: new Secret({ size: 32 }) }).toString();
    return { otpProvisioningUri: uri, otpQrCodeSvg: encodeQr(uri, 'svg') };
  }),

  member('POST /mfa/setup/totp', (call) => {
    assertTotpOffered(call);
    if (call.user.totpSecret) refuse(400, 'This provider is set up already.');
    const secret = secretIn(call.body.otpProvisioningUri);
    if (!isRightCode(call, secret)) invalid({ totp: broken('isValidOtp') });
    call.user.totpSecret = secret;
    grantCookie(call, false);
    return { verified: call.state.timestamp() };
  }),
];
