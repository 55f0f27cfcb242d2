import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseRequest, REQUESTS } from './table';

const message = (type, payload = {}, answers = []) => ({ type, payload, answers });
const claim = { document: 'one', actions: [] };

/** Stands for any payload, so that only the sender can be the reason for a refusal. */
function withOpenPayload(type, run) {
  const { payload } = REQUESTS[type];
  REQUESTS[type].payload = REQUESTS.status.payload;
  try {
    run();
  } finally {
    REQUESTS[type].payload = payload;
  }
}

test.each(Object.keys(REQUESTS))('%s is answered for its own senders alone', (type) => {
  withOpenPayload(type, () => {
    for (const sender of ['page', 'overlay', 'content', null]) {
      const parse = expect(() => parseRequest(message(type), sender));
      if (REQUESTS[type].from.includes(sender)) parse.not.toThrow();
      else parse.toThrow('refusedMessage');
    }
  });
});

test('a content script may send these requests alone', () => {
  const open = Object.keys(REQUESTS).filter((type) => REQUESTS[type].from.includes('content'));
  expect(open.sort()).toEqual([
    'askForPasskey',
    'claimFill',
    'claimPasskeyAnswer',
    'fieldReady',
    'filterMenu',
    'formSubmitted',
    'lessons',
    'reportFrame',
    'withdrawPasskeyRequest',
  ]);
});

test.each([
  ['unknown', message('nothing')],
  ['inherited', message('constructor')],
  ['__proto__ as type', message('__proto__')],
  ['__proto__ in payload', message('claimFill', JSON.parse('{"document":"one","actions":[],"__proto__":{"x":1}}'))],
  ['surplus member', message('claimFill', { ...claim, origin: 'https://bank.test' })],
  ['oversized', message('claimFill', { ...claim, actions: ['x'.repeat(40_000)] })],
])('refuses a message: %s', (_, raw) => {
  expect(() => parseRequest(raw, 'content')).toThrow('refusedMessage');
});

test('only our own windows can carry the user’s agreement', () => {
  expect(parseRequest(message('claimFill', claim, ['yes']), 'content').answers).toEqual([]);
  expect(parseRequest(message('status', {}, ['yes']), 'page').answers).toEqual(['yes']);
});

test('junk is refused, and never crashes the parser', () => {
  fc.assert(
    fc.property(fc.jsonValue(), (junk) => {
      for (const raw of [junk, message('fieldReady', junk)])
        expect(() => parseRequest(raw, 'content')).toThrow('refusedMessage');
    }),
  );
});
