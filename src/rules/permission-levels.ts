/** Passbolt's permission levels. Each includes the ones below it. */
export const READ = 1;
export const UPDATE = 7;
export const OWNER = 15;
