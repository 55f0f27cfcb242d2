import { ANSWER_EVENT, CALL_EVENT, type PasskeyAnswer, type PasskeyCall } from '../../messages/passkey-channel';

let calls = 0;

/** Takes the value from its holder, since a library's `toJSON` may already have turned it into something else. */
function withBuffers(this: Record<string, unknown>, name: string): unknown {
  const value = this[name];
  const isView = ArrayBuffer.isView(value);
  // A buffer from another frame fails `instanceof`.
  if (!isView && Object.prototype.toString.call(value) !== '[object ArrayBuffer]') return value;
  const bytes = isView
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value as ArrayBuffer);
  return { base64: btoa(String.fromCharCode(...bytes)) };
}

/** @returns whether our content script is there and has taken it. */
function post(call: PasskeyCall): boolean {
  try {
    return !dispatchEvent(new CustomEvent(CALL_EVENT, { detail: JSON.stringify(call, withBuffers), cancelable: true }));
  } catch {
    return false;
  }
}

/** Rejects with the signal's reason, and in no other way. */
export function ask(call: Omit<PasskeyCall, 'number'>, signal?: AbortSignal): Promise<PasskeyAnswer> {
  const number = ++calls;
  const listening = new AbortController();
  return new Promise<PasskeyAnswer>((resolve, reject) => {
    const onAnswer = (event: Event) => {
      const given = JSON.parse((event as CustomEvent<string>).detail) as { number: number; answer: PasskeyAnswer };
      if (given.number === number) resolve(given.answer);
    };
    const onAbort = () => {
      post({ number });
      reject(signal?.reason);
    };
    addEventListener(ANSWER_EVENT, onAnswer, { signal: listening.signal });
    signal?.addEventListener('abort', onAbort, { signal: listening.signal });
    if (!post({ number, ...call })) resolve('declined');
  }).finally(() => listening.abort());
}
