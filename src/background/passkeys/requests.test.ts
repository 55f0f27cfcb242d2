import { beforeEach, expect, test, vi } from 'vitest';
import { frameOf } from '../pages/frames';
import {
  answerRequest,
  claimAnswer,
  dropRequestsOfTab,
  openRequest,
  requestAtField,
  requestById,
  withdrawRequest,
} from './requests';

vi.mock('../pages/prompts', () => ({}));

beforeEach(() => {
  const held = {};
  const session = {
    get: async () => structuredClone(held),
    set: async (values) => void Object.assign(held, values),
    remove: async (key) => void Reflect.deleteProperty(held, key),
  };
  vi.stubGlobal('chrome', { storage: { session }, scripting: { executeScript: async () => [] } });
});

const origin = 'https://shop.test';
const sender = { origin, frameId: 2, tab: { id: 1, url: origin } };
const inOtherTab = { ...sender, tab: { id: 9, url: origin } };
const open = () => openRequest({ frame: frameOf(sender), document: 'one', conditional: true, client: { origin } });

test('the first answer goes once, and only to the frame and origin that asked', async () => {
  const id = await open();
  expect(await claimAnswer(id, sender)).toBeNull();
  await answerRequest(id, 'exists');
  await answerRequest(id, 'refused');
  for (const other of [inOtherTab, { ...sender, frameId: 3 }, { ...sender, origin: 'https://next.test' }])
    expect(await claimAnswer(id, other)).toBeNull();
  expect([await claimAnswer(id, sender), await claimAnswer(id, sender)]).toEqual(['exists', null]);
});

test('a request is for its own document, is not another tab’s to withdraw, and goes with its tab', async () => {
  const id = await open();
  await withdrawRequest(id, inOtherTab);
  expect(await requestAtField({ ...frameOf(sender), document: 'one' })).toMatchObject({ id });
  expect(await requestAtField({ ...frameOf(sender), document: 'next' })).toBeUndefined();
  await dropRequestsOfTab(1);
  expect(await requestById(id)).toBeUndefined();
});
