import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { minify } from 'terser';
import type { Plugin } from 'vite';
import { bundleAsFunction } from './bundle';
import { readLocale } from './locale';

/** Writes `_locales`, in the browser's format, from the flat per-topic files in `locales`. */
export function locales(): Plugin {
  return {
    name: 'latchkey-locales',
    generateBundle() {
      for (const language of readdirSync('locales')) {
        const messages = Object.entries(readLocale(language)).map(([key, message]) => [key, { message }]);
        const source = JSON.stringify(Object.fromEntries(messages));
        this.emitFile({ type: 'asset', fileName: `_locales/${language}/messages.json`, source });
      }
    },
  };
}

function noticeFor(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<
    string,
    string
  >;
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  const texts = files.sort().map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** Ships our licence, and that of every package whose code ended up in the build. */
export function notices(): Plugin {
  return {
    name: 'latchkey-notices',
    generateBundle(_, bundle) {
      const modules = Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
      const folders = new Set(modules.flatMap((id) => /^[^\0]*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(id)?.[0] ?? []));
      const sections = [
        readFileSync('scripts/notices-preface.txt', 'utf8').trim(),
        ...[...folders].map(noticeFor).sort(),
      ];
      this.emitFile({
        type: 'asset',
        fileName: 'THIRD-PARTY-NOTICES.txt',
        source: `${sections.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`,
      });
      this.emitFile({ type: 'asset', fileName: 'LICENSE', source: readFileSync('LICENSE', 'utf8') });
    },
  };
}

/** Members that the content script alone uses. None is a name in the DOM, nor in a message to or from the worker. */
const PRIVATE_MEMBERS =
  /^(input|inputs|fields?|root|parts|label|topic|autocomplete|concealed|masked|action|heading|markup|page|message|returning|caption|overlay|listeners|frame|place)$/;

/**
 * Joins the content script's entry with the `runMain` that it declares. It loads in every frame of every page, so it
 * gets a second pass that also shortens member names.
 */
export function contentScript(outDir: string, mode: string): Plugin {
  return {
    name: 'latchkey-content-script',
    async closeBundle() {
      const path = join(outDir, 'src/content/content.iife.js');
      const runMain = await bundleAsFunction('src/content/main.ts', mode);
      const joined = `'use strict'; { const runMain = ${runMain}; ${readFileSync(path, 'utf8')} }`;
      const { code = '' } = await minify(joined, {
        ecma: 2020,
        compress: { passes: 3 },
        mangle: { properties: { builtins: true, regex: PRIVATE_MEMBERS } },
      });
      writeFileSync(path, code);
    },
  };
}
