import { defineConfig } from '@playwright/test';
import base from '../../playwright.config';

export default defineConfig({
  ...base,
  testDir: '.',
  projects: undefined,
  timeout: 240_000,
  expect: { timeout: 40_000 },
});
