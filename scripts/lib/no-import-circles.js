// An ESLint rule. The published ones pass over imports of types, which tie files together just as well.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const resolveImport = (importer, specifier) =>
  specifier.startsWith('.')
    ? ['.ts', '.tsx', '/index.ts'].map((ending) => resolve(dirname(importer), specifier) + ending).find(existsSync)
    : undefined;

const known = new Map();

function importsOf(file) {
  const { mtimeMs } = statSync(file);
  if (known.get(file)?.mtimeMs !== mtimeMs) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    known.set(file, { mtimeMs, files: importedFiles.flatMap(({ fileName }) => resolveImport(file, fileName) ?? []) });
  }
  return known.get(file).files;
}

/** The shortest chain of imports from one file to another, if there is one. */
function chainBetween(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

export const noImportCircles = {
  meta: { type: 'problem', messages: { circle: 'This import closes a circle: {{ chain }}' } },
  create: ({ filename, cwd, report }) => ({
    'ImportDeclaration, ImportExpression, ExportNamedDeclaration[source], ExportAllDeclaration'(node) {
      const imported = resolveImport(filename, String(node.source.value));
      const chain = imported && chainBetween(imported, filename);
      if (chain)
        report({ node, messageId: 'circle', data: { chain: chain.map((file) => relative(cwd, file)).join(' → ') } });
    },
  }),
};
