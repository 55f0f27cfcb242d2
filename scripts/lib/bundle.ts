import { build } from 'vite';

/** A module and its imports as the source of one function, which runs it and returns its exports. */
export async function bundleAsFunction(entry: string, mode?: string): Promise<string> {
  const result = await build({
    configFile: false,
    logLevel: 'silent',
    publicDir: false,
    mode,
    build: {
      write: false,
      target: 'es2023',
      lib: { entry, formats: ['cjs'] },
      rolldownOptions: { output: { generatedCode: { symbols: false } } },
    },
  });
  const bundle = Array.isArray(result) ? result[0] : result;
  if (!bundle || !('output' in bundle)) throw new Error('Vite produced no bundle.');
  return `() => { const exports = {}; ${bundle.output[0].code}\n return exports; }`;
}
