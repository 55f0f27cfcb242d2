// Prints one JSON line for each key file: what the set-up page would read from it, or the error it would show.
// User IDs are sorted, so that the output does not depend on the program that exported the key.
import { readFile } from 'node:fs/promises';
import { inspectKey } from '../src/pgp/inspect';
import { readKeyInput } from '../src/pgp/key-input';
import { sentenceFor } from './lib/locale';

async function describe(file: string): Promise<object> {
  const bytes = await readFile(file).catch((error: NodeJS.ErrnoException) => error);
  if (bytes instanceof Error) return { error: `The file cannot be opened (${bytes.code}).` };
  try {
    const report = await inspectKey(await readKeyInput(bytes), new Date());
    return {
      fingerprint: report.fingerprint,
      private: report.private,
      status: report.status,
      canEncrypt: report.canEncrypt,
      userIds: report.userIds
        .map(({ text, revoked }) => ({ text, revoked }))
        .sort((a, b) => (a.text < b.text ? -1 : 1)),
      photos: report.photos.map(({ revoked }) => ({ revoked })),
    };
  } catch (error) {
    return { error: sentenceFor(error) };
  }
}

const files = process.argv.slice(2);
if (!files.length) {
  console.error('Usage: npm run -s read-key -- FILE...');
  process.exit(2);
}
for (const file of files) console.log(JSON.stringify({ file, ...(await describe(file)) }));
