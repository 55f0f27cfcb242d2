import { expect, test, vi } from 'vitest';
import { tell } from './frames';

test('a frame that never replies is given up, but not while the server is still awaited', async () => {
  vi.useFakeTimers();
  vi.stubGlobal('chrome', { scripting: { executeScript: () => new Promise(() => undefined) } });
  const replied = vi.fn();
  const server = new Promise((resolve) => setTimeout(resolve, 60_000));
  void tell({ tabId: 1, frameId: 0 }, 'collect', {}, server).then(replied);
  await vi.advanceTimersByTimeAsync(60_000);
  expect(replied).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(10_000);
  expect(replied).toHaveBeenCalledWith(undefined);
});
