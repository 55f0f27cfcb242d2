import browser, { type Runtime } from 'webextension-polyfill';
import type { SenderKind } from '../messages/row';
import { type Outcome, parseRequest, type Payload, type Reply, type RequestType } from '../messages/table';
import { Consent } from '../problems/consent';
import { toProblem } from '../problems/errors';
import { stayingAwake } from './browser/lifetime';

export const PAGES = {
  popup: '/src/ui/popup/popup.html',
  workspace: '/src/ui/workspace/workspace.html',
  prompt: '/src/ui/prompt/prompt.html',
  overlay: '/src/ui/menu/menu.html',
};

export interface Context {
  sender: Runtime.MessageSender;
  from: SenderKind;
  consent: Consent;
}

type Handler<Type extends RequestType> = (payload: Payload<Type>, context: Context) => Promise<Reply<Type>>;
export type Handlers<Table> = { [Type in keyof Table & RequestType]: Handler<Type> };

/** From the browser's record of the sender alone. */
export function classify(sender: Runtime.MessageSender, extension: { id: string; origin: string }): SenderKind | null {
  if (sender.id !== extension.id) return null;
  if (sender.origin !== extension.origin) return sender.tab ? 'content' : null;
  const path = URL.parse(sender.url ?? '')?.pathname;
  if (path === PAGES.overlay) return sender.tab ? 'overlay' : null;
  const isOwnWindow = [PAGES.popup, PAGES.workspace, PAGES.prompt].includes(path ?? '') && !sender.frameId;
  return isOwnWindow ? 'page' : null;
}

export function listen(handlers: { [Type in RequestType]: Handler<Type> }): void {
  const answer = async (message: unknown, sender: Runtime.MessageSender): Promise<Outcome<unknown>> => {
    const from = classify(sender, { id: browser.runtime.id, origin: location.origin });
    try {
      const { type, payload, answers } = parseRequest(message, from);
      const handler = handlers[type] as (payload: unknown, context: Context) => Promise<unknown>;
      return {
        value: await stayingAwake(handler(payload, { sender, from: from ?? 'content', consent: new Consent(answers) })),
      };
    } catch (error) {
      // An error's details can name items and people, which is no business of a web page's.
      return { problem: from === 'content' ? { code: 'refusedMessage', details: [] } : toProblem(error) };
    }
  };
  browser.runtime.onMessage.addListener(answer);
}
