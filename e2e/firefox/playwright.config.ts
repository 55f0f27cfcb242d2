import { defineConfig } from '@playwright/test';
import base from '../../playwright.config';

export default defineConfig({ ...base, testDir: '.', testIgnore: [], timeout: 240_000, expect: { timeout: 40_000 } });
