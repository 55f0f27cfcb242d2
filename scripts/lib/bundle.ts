import { build, parseSync, Visitor } from 'vite';

/** A browser checks each regular expression literal as a script loads, even in code that it does not run: 0.3 ms here. */
function withoutRegExpLiterals(code: string): string {
  const pieces = ['const toRegExp = ({ raw }) => RegExp(raw[0]);'];
  let copiedTo = 0;
  new Visitor({
    Literal(node) {
      if (!('regex' in node)) return;
      const { pattern, flags } = node.regex;
      // A template is the shorter, as it needs no second backslash.
      const fitsTemplate = !flags && !/`|\$\{/.test(pattern);
      const made = fitsTemplate ? `toRegExp\`${pattern}\`` : `RegExp(${JSON.stringify(pattern)}, '${flags}')`;
      pieces.push(code.slice(copiedTo, node.start), ` ${made}`);
      copiedTo = node.end;
    },
  }).visit(parseSync('bundle.js', code).program);
  return pieces.join('') + code.slice(copiedTo);
}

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
  return `() => { const exports = {}; ${withoutRegExpLiterals(bundle.output[0].code)}\n return exports; }`;
}
