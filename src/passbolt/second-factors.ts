import * as v from 'valibot';
import { hasCode, LatchkeyError } from '../problems/errors';
import { type Provider, PROVIDERS } from '../rules/second-factors';
import { type Api, call } from './api';

const Switches = v.record(v.string(), v.fallback(v.boolean(), false));
const Selection = v.object({ MfaOrganizationSettings: Switches, MfaAccountSettings: Switches });

/** Those that the organisation has on, and whether the user has each. */
export async function listSecondFactors(api: Api): Promise<{ provider: Provider; enrolled: boolean }[]> {
  const { MfaOrganizationSettings: offered, MfaAccountSettings: own } = await call(api, Selection, {
    path: '/mfa/setup/select.json',
  });
  return PROVIDERS.filter((provider) => offered[provider]).map((provider) => ({
    provider,
    enrolled: Boolean(own[provider]),
  }));
}

export const removeSecondFactor = (api: Api, provider: Provider) =>
  api.send({ method: 'DELETE', path: `/mfa/setup/${provider}.json` });

/** The error that names what is wrong with a code, if the server refused the code itself. */
export function wrongCodeIn(error: unknown): LatchkeyError | undefined {
  const rules = hasCode(error, 'rejected') ? Object.keys(error.fields ?? {}) : [];
  if (rules.includes('hotp.isValidModhex')) return new LatchkeyError('yubikeyNotACode');
  if (rules.includes('hotp.isSameYubikeyId')) return new LatchkeyError('yubikeyOtherKey');
  if (rules.some((rule) => rule.startsWith('hotp.'))) return new LatchkeyError('yubikeyRefused');
  return rules.length ? new LatchkeyError('mfaWrongCode') : undefined;
}

export async function startTotpEnrolment(api: Api): Promise<string> {
  const Setup = v.union([v.object({ otpProvisioningUri: v.string() }), v.object({ verified: v.string() })]);
  const setup = await call(api, Setup, { path: '/mfa/setup/totp.json' });
  if ('verified' in setup) throw new LatchkeyError('mfaAlreadyOn');
  return setup.otpProvisioningUri;
}

export const finishTotpEnrolment = (api: Api, otpProvisioningUri: string, totp: string) =>
  api.send({ method: 'POST', path: '/mfa/setup/totp.json', body: { otpProvisioningUri, totp }, readCookies: true });

export const enrolYubiKey = (api: Api, hotp: string) =>
  api.send({ method: 'POST', path: '/mfa/setup/yubikey.json', body: { hotp }, readCookies: true });
