import { fileURLToPath } from 'node:url';
import { bundle } from './bundle';

/** The shipped detector as one script, which defines the global `detector`. */
export async function bundleDetector(): Promise<string> {
  const entry = fileURLToPath(new URL('../../src/forms/detect/index.ts', import.meta.url));
  return (await bundle({ entry, name: 'detector', formats: ['iife'] })).code;
}
