export const PROVIDERS = ['totp', 'yubikey', 'duo'] as const;
export type Provider = (typeof PROVIDERS)[number];

/** A newer server may name others, which must not hide these. */
export const isKnownProvider = (name: string): name is Provider => PROVIDERS.some((known) => known === name);
