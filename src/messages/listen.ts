import browser, { type Runtime } from 'webextension-polyfill';
import type { PageEvent } from './notices';

/** Messages from content scripts reach every extension page too, and are not passed on. A returned promise replies. */
export function onWorkerMessage<Message>(listener: (message: Partial<Message>) => Promise<unknown> | undefined): void {
  browser.runtime.onMessage.addListener((message: unknown, { id, tab }: Runtime.MessageSender) =>
    id === browser.runtime.id && !tab ? listener(message as Partial<Message>) : undefined,
  );
}

export const onPageEvent = (listener: (event: PageEvent['event']) => void): void =>
  onWorkerMessage<PageEvent>(({ event }) => void (event && listener(event)));
