import { Secret, TOTP, URI } from 'otpauth';
import encodeQr from 'qr';
import { broken, invalid, refuse } from '../http/errors';
import { admin, member, type MemberCall } from '../http/route';
import { mfaProvidersOf, revokeRefreshTokens } from '../model/tokens';
import { assertMayEnrol, assertOffered, assertOwed, grantCookie, isEnrolled } from './second-factors';

const WRONG_CODES_ALLOWED = 4;

/** Only the current 30-second step counts. */
function isRightCode({ state, body }: MemberCall, secret: string): boolean {
  if (typeof body.totp === 'number') refuse(500, 'The code was not sent as a string.');
  return new TOTP({ secret }).generate({ timestamp: state.now().getTime() }) === body.totp;
}

function verify(call: MemberCall): void {
  const { state, user } = call;
  assertOwed(call, 'totp');
  if (isRightCode(call, user.totpSecret ?? '')) return grantCookie(call, 'totp', Boolean(call.body.remember));
  if (++user.wrongCodes <= WRONG_CODES_ALLOWED) invalid({ totp: broken('isValidOtp') });
  revokeRefreshTokens(state, user.id);
  refuse(400, 'Too many wrong codes.');
}

function secretIn(uri: unknown): string {
  try {
    return URI.parse(String(uri)).secret.base32;
  } catch {
    return invalid({ otpProvisioningUri: broken('isValidOtpProvisioningUri') });
  }
}

/** Yubico's part is played here: it takes any well-formed code once. */
function yubikeyIdIn({ state, body: { hotp } }: MemberCall, enrolled?: string): string {
  const refused = (rule: string) => invalid({ hotp: broken(rule) });
  if (typeof hotp !== 'string' || !hotp) return refused(hotp === undefined ? '_required' : '_empty');
  if (!/^[cbdefghijklnrtuv]{44}$/.test(hotp)) refused('isValidModhex');
  if (enrolled && !hotp.startsWith(enrolled)) refused('isSameYubikeyId');
  if (state.usedYubikeyCodes.has(hotp)) refused('isValidHotp');
  state.usedYubikeyCodes.add(hotp);
  return hotp.slice(0, 12);
}

const ENROLMENTS = { totp: 'totpSecret', yubikey: 'yubikeyId', duo: 'hasDuo' } as const;
const eachProvider = (test: (provider: string) => boolean) =>
  Object.fromEntries(Object.keys(ENROLMENTS).map((provider) => [provider, test(provider)]));

export const mfaRoutes = [
  member('GET /mfa/setup/select', (call) => ({
    MfaOrganizationSettings: eachProvider((provider) => call.state.settings.mfaProviders.includes(provider)),
    MfaAccountSettings: eachProvider((provider) => isEnrolled(call, provider)),
  })),
  ...Object.entries(ENROLMENTS).map(([provider, enrolment]) =>
    member(`DELETE /mfa/setup/${provider}`, ({ user }) => void (user[enrolment] = undefined)),
  ),

  member('POST /mfa/verify/yubikey', (call) => {
    assertOwed(call, 'yubikey');
    yubikeyIdIn(call, call.user.yubikeyId);
    grantCookie(call, 'yubikey', Boolean(call.body.remember));
  }),
  member('POST /mfa/setup/yubikey', (call) => {
    assertMayEnrol(call, 'yubikey');
    call.user.yubikeyId = yubikeyIdIn(call);
    grantCookie(call, 'yubikey');
    return { verified: call.state.timestamp() };
  }),

  admin('GET /mfa/settings', ({ state }) => ({ providers: state.settings.mfaProviders })),
  member('POST /mfa/verify/totp', verify),

  member('GET /mfa/verify/error', ({ state, user, cookies }) => {
    const mfa_providers = mfaProvidersOf(state, user);
    const providers = Object.fromEntries(mfa_providers.map((name) => [name, `${state.url}/mfa/verify/${name}.json`]));
    cookies.dropMfa();
    refuse(403, 'A second factor is owed.', { mfa_providers, providers });
  }),

  member('GET /mfa/setup/totp', (call) => {
    assertOffered(call, 'totp');
    if (call.user.totpSecret) return { verified: call.user.modified };
    const issuer = new URL(call.state.url).hostname;
    const uri = new TOTP({ issuer, label: call.user.username, secret: new Secret({ size: 32 }) }).toString();
    return { otpProvisioningUri: uri, otpQrCodeSvg: encodeQr(uri, 'svg') };
  }),

  member('POST /mfa/setup/totp', (call) => {
    assertMayEnrol(call, 'totp');
    const secret = secretIn(call.body.otpProvisioningUri);
    if (!isRightCode(call, secret)) invalid({ totp: broken('isValidOtp') });
    call.user.totpSecret = secret;
    grantCookie(call, 'totp');
    return { verified: call.state.timestamp() };
  }),
];
