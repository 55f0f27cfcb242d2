import { fileURLToPath } from 'node:url';
import { build } from 'vite';

/** The shipped detector as one minified script, which defines the global `detector`. */
export async function bundleDetector(): Promise<string> {
  const entry = fileURLToPath(new URL('../../src/forms/detect/index.ts', import.meta.url));
  const result = await build({
    configFile: false,
    logLevel: 'silent',
    publicDir: false,
    build: { write: false, lib: { entry, name: 'detector', formats: ['iife'] } },
  });
  const bundle = Array.isArray(result) ? result[0] : result;
  if (!bundle || !('output' in bundle)) throw new Error('Vite produced no bundle.');
  return bundle.output[0].code;
}
