import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

test.each([
  "import { sync } from './sync/sync';\nexport const again = sync;",
  "export type { Job } from './jobs/job';",
])('the linter refuses a circle: %s', async (code) => {
  const [{ messages }] = await new ESLint().lintText(code, { filePath: 'src/vault/vault.ts' });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(['latchkey/no-import-circles']);
});
