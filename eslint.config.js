import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';
import { noImportCircles } from './scripts/lib/no-import-circles.js';

/** The folders of src that each one may import. docs/architecture.md draws the same arrows. */
const arrows = {
  pgp: [],
  passbolt: ['pgp'],
  generator: [],
  passkeys: [],
  search: [],
  vault: ['passbolt', 'pgp', 'generator', 'passkeys', 'search'],
  transfer: ['passkeys'],
  forms: [],
  messages: [],
  background: ['vault', 'passbolt', 'pgp', 'generator', 'passkeys', 'messages', 'search'],
  content: ['forms', 'messages'],
  ui: ['messages', 'passkeys', 'search'],
  'ui/workspace': ['messages', 'passkeys', 'transfer'],
  offscreen: ['messages'],
};
const layers = Object.keys(arrows).filter((folder) => !folder.includes('/'));
const portable = ['pgp', 'search', 'generator', 'passkeys', 'passbolt', 'vault', 'transfer', 'forms'];
const tests = ['**/*.test.ts', '**/testing/**', 'e2e/**'];

function layerRules(folder) {
  const forbidden = layers.filter((layer) => layer !== folder.split('/')[0] && !arrows[folder].includes(layer));
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join('|')})/`, allowTypeImports: true, message: 'Imports run one way.' },
  ];
  if (folder !== 'pgp') patterns.push({ regex: '^openpgp', message: 'Only src/pgp imports openpgp.' });
  if (portable.includes(folder))
    patterns.push({ regex: '^webextension-polyfill', message: 'Libraries use no extension API.' });
  if (folder === 'forms' || folder === 'content') {
    patterns.push({
      regex: '^(?!webextension-polyfill)[^.]',
      allowTypeImports: true,
      message: 'No other third-party code runs in web pages.',
    });
  }
  const names = [...(folder === 'passbolt' ? [] : ['fetch']), 'browser'];
  return {
    files: [`src/${folder}/**`],
    ignores: [...tests, '**/*.{html,css,json,md}', '**/fixtures/**'],
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...names],
    },
  };
}

export default ts.config(
  { ignores: ['dist', 'release', '.cache', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node, chrome: 'readonly' } },
    rules: {
      'no-restricted-properties': ['error', { object: 'Math', property: 'random', message: 'Use a secure source.' }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: tests,
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { latchkey: { rules: { 'no-import-circles': noImportCircles } } },
    rules: {
      'no-console': 'error',
      'latchkey/no-import-circles': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  Object.keys(arrows).map(layerRules),
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: [
      ...tests,
      'src/background/browser/**',
      'src/content/{standing.iife,early-submission,shadow-roots,passkeys/relay}.ts',
    ],
    rules: {
      'no-restricted-syntax': ['error', { selector: 'Identifier[name=chrome]', message: 'Use webextension-polyfill.' }],
    },
  },
  {
    files: ['demo/**/*.ts'],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex: '/src/', message: 'The demo stands alone.' }] }],
    },
  },
);
