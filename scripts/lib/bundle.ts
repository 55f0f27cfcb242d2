import { build, type LibraryOptions, type Rolldown } from 'vite';

/** A module with everything that it imports, as one file. */
export async function bundle(lib: LibraryOptions, mode?: string): Promise<Rolldown.OutputChunk> {
  const result = await build({
    configFile: false,
    logLevel: 'silent',
    publicDir: false,
    mode,
    build: { write: false, target: 'es2023', lib, rolldownOptions: { output: { minify: true } } },
  });
  const built = Array.isArray(result) ? result[0] : result;
  if (!built || !('output' in built)) throw new Error('Vite produced no bundle.');
  return built.output[0];
}
