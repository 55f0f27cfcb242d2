import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,demo,scripts}/**/*.test.ts'],
    setupFiles: ['src/testing/seed.ts', 'src/testing/polyfill.ts'],
    pool: 'threads',
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
