import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { CONTENT_MODULE } from '../../src/messages/content-door.ts';
import { PASSKEY_SCRIPTS } from '../../src/messages/passkey-channel.ts';
import { bundle } from './bundle.ts';
import { readLocale } from './locale.ts';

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

/**
 * Ships our licence, and that of every package whose code ended up in the build.
 * @param builtApart the modules of other builds that go into this one.
 */
export function notices(builtApart: Set<string>): Plugin {
  return {
    name: 'latchkey-notices',
    generateBundle(_, files) {
      const modules = [
        ...Object.values(files).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : [])),
        ...builtApart,
      ];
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

/** What the standing script loads. It shares no chunk with our pages, as each chunk would have to be open to web pages. */
export function contentModule(mode: string): Plugin {
  return {
    name: 'latchkey-content-module',
    async buildStart() {
      const { code } = await bundle({ entry: 'src/content/main.ts', formats: ['es'] }, mode);

      this.emitFile({ type: 'asset', fileName: CONTENT_MODULE, source: code });
    },
  };
}

/** The worker registers these itself, so the manifest does not name them, and no page can fetch them. */
export function passkeyScripts(): Plugin {
  return {
    name: 'latchkey-passkey-scripts',
    async buildStart() {
      for (const [name, fileName] of Object.entries(PASSKEY_SCRIPTS)) {
        const { code } = await bundle({ entry: fileName.replace(/js$/, 'ts'), formats: ['iife'], name });
        this.emitFile({ type: 'asset', fileName, source: code });
      }
    },
  };
}
