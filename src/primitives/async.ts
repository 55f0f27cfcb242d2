export const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/**
 * Lets waiting events run. A timer would idle for 4 ms each time. Chromium hands an extension's worker one part of a
 * message for each turn, so only the lowest priority keeps them from piling up behind long work.
 */
export function nextTask(): Promise<void> {
  if ('scheduler' in globalThis) return scheduler.postTask(ignore, { priority: 'background' });
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** Makes the value on first use and shares it. A failure is not kept. */
export function lazy<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () =>
    (made ??= make().catch((error: unknown) => {
      made = undefined;
      throw error;
    }));
}

/** Runs the work handed to it one piece at a time, in order. */
export function queue(): <T>(work: () => Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(work);
    // The result may be a secret, so the queue holds on to none.
    last = result.then(ignore, ignore);
    return result;
  };
}

/** A queue for each key, which is forgotten when it has run empty. */
export function queueByKey(): <T>(key: string, work: () => Promise<T>) => Promise<T> {
  const lastInLine = new Map<string, Promise<void>>();
  return (key, work) => {
    const result = Promise.resolve(lastInLine.get(key)).then(work);
    const over: Promise<void> = result.then(ignore, ignore).then(() => {
      if (lastInLine.get(key) === over) lastInLine.delete(key);
    });
    lastInLine.set(key, over);
    return result;
  };
}

/** For the failure of best-effort work, where nothing could be done about it. */
export const ignore = (): undefined => undefined;

export function succeeds(check: Promise<unknown>): Promise<boolean> {
  return check.then(
    () => true,
    () => false,
  );
}
