import { waitFor } from '../../demo/browser';

/** A debugging session with the extension's worker, which Playwright does not offer. */
export async function attachToWorker({ cdp, id }) {
  const { targetId } = await waitFor('the worker', async () => {
    const { targetInfos } = await cdp.send('Target.getTargets');
    return targetInfos.find(({ type, url }) => type === 'service_worker' && url.includes(id));
  });
  return attach(cdp, targetId);
}

export async function attach(cdp, targetId) {
  const { sessionId } = await cdp.send('Target.attachToTarget', { targetId, flatten: false });
  const replies = new Map();
  const events = [];
  const receive = (event) => {
    if (event.sessionId !== sessionId) return;
    const message = JSON.parse(event.message);
    if (message.id) replies.get(message.id)(message);
    else events.push(message);
  };
  cdp.on('Target.receivedMessageFromTarget', receive);
  const send = (method, params = {}) =>
    new Promise((resolve, reject) => {
      const id = replies.size + 1;
      replies.set(id, ({ result, error }) => (error ? reject(new Error(error.message)) : resolve(result)));
      cdp
        .send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id, method, params }) })
        .catch(reject);
    });
  return {
    send,
    events,
    async evaluate(expression) {
      const { result, exceptionDetails } = await send('Runtime.evaluate', {
        expression,
        awaitPromise: true,
        returnByValue: true,
      });
      if (exceptionDetails) throw new Error(exceptionDetails.exception?.description ?? exceptionDetails.text);
      return result.value;
    },
    async heapText() {
      await send('HeapProfiler.collectGarbage');
      await send('HeapProfiler.takeHeapSnapshot');
      return events
        .splice(0)
        .map(({ params }) => params.chunk ?? '')
        .join('');
    },
    async detach() {
      cdp.off('Target.receivedMessageFromTarget', receive);
      await cdp.send('Target.detachFromTarget', { sessionId }).catch(() => undefined);
    },
  };
}
