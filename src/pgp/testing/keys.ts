import * as openpgp from 'openpgp';

export async function sampleKey(options = {}) {
  const date = new Date(Date.now() - 86_400_000);
  return (
    await openpgp.generateKey({ userIDs: [{ email: 'sample@example.test' }], date, format: 'object', ...options })
  ).privateKey;
}
