import { defineConfig } from '@playwright/test';
import base from '../playwright.config';

if (!process.env.PASSBOLT_URL || !process.env.PASSBOLT_ACCOUNTS) {
  throw new Error(
    'Set PASSBOLT_URL, and PASSBOLT_ACCOUNTS to a JSON file: [{userId, keyFile, passphrase, totpSecret?}]',
  );
}

export default defineConfig({
  ...base,
  testDir: '.',
  metadata: { live: true },
  // Specs tagged @practice need the practice server's switches.
  grepInvert: /@practice/,
  workers: 1,
  timeout: 300_000,
  expect: { timeout: 60_000 },
});
