import { expect, test } from 'vitest';
import { frameOf } from './pages/frames';
import { classify, PAGES } from './router';

const extension = { id: 'ours', origin: 'chrome-extension://ours' };
const tab = { id: 1, url: 'https://top.test/' };
const own = (path, rest) => ({ ...extension, url: extension.origin + path, ...rest });

test.each([
  ['the popup', own(PAGES.popup), 'page'],
  ['the workspace', own(PAGES.workspace, { tab, frameId: 0 }), 'page'],
  ['the workspace in a frame', own(PAGES.workspace, { tab, frameId: 3 }), null],
  ['the menu', own(PAGES.overlay, { tab, frameId: 3 }), 'overlay'],
  ['the offscreen document', own('/src/offscreen/offscreen.html'), null],
  ['a web page that claims our address', own(PAGES.popup, { origin: 'https://top.test', tab, frameId: 0 }), 'content'],
  ['another extension', own(PAGES.popup, { id: 'theirs' }), null],
])('%s', (_, sender, kind) => {
  expect(classify(sender, extension)).toBe(kind);
});

test('a frame is judged by its origin, whatever address it claims', () => {
  const sender = { tab, frameId: 2, origin: 'https://frame.test', url: 'https://bank.test/login' };
  expect(frameOf(sender).place).toMatchObject({ page: { host: 'frame.test' }, top: { host: 'top.test' } });
  expect(frameOf({ ...sender, origin: 'null' })).toBeNull();
  expect(frameOf({ ...sender, documentLifecycle: 'prerender' })).toBeNull();
});
