import { defineConfig } from '@playwright/test';

const live = Boolean(process.env.LATCHKEY_LIVE);

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  // Specs tagged @practice need the practice server's switches.
  grepInvert: live ? /@practice/ : undefined,
  fullyParallel: !live,
  workers: live ? 1 : 2,
  retries: 0,
  forbidOnly: true,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
});
