import { expect, test, vi } from 'vitest';
import { NOTICE_DOOR } from '../../messages/content-door';
import { CALL_EVENT } from '../../messages/passkey-channel';

test('a relay whose extension is gone takes no call', async () => {
  const [page, door] = [new EventTarget(), vi.fn(async () => undefined)];
  vi.stubGlobal('addEventListener', page.addEventListener.bind(page));
  vi.stubGlobal(Symbol.for(NOTICE_DOOR), door);
  await import('./relay');
  const isTaken = (runtime) => {
    vi.stubGlobal('chrome', { runtime });
    return !page.dispatchEvent(new CustomEvent(CALL_EVENT, { detail: '{"number":1}', cancelable: true }));
  };
  expect([{ id: 'ours' }, {}, undefined].map(isTaken)).toEqual([true, false, false]);
  expect(door).toHaveBeenCalledOnce();
});
