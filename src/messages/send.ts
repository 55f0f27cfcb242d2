import browser from 'webextension-polyfill';
import { ignore } from '../primitives/async';
import { fromProblem, LatchkeyError } from '../problems/errors';
import type { Outcome, Payload, Reply, RequestType } from './table';

/** Undefined when the worker was stopped in mid-request, or the extension has been updated under this page. */
function post<Type extends RequestType>(type: Type, payload: Payload<Type>, answers: string[]) {
  const request = async (): Promise<Outcome<Reply<Type>> | undefined> =>
    browser.runtime.sendMessage({ type, payload, answers });
  return request().catch(ignore);
}

/** Asks the worker. @param answers the concerns that the user has agreed to. */
export async function send<Type extends RequestType>(
  type: Type,
  payload: Payload<Type>,
  answers: string[] = [],
): Promise<Reply<Type>> {
  const outcome = await post(type, payload, answers);
  if (!outcome) throw new LatchkeyError('interrupted');
  if ('problem' in outcome) throw fromProblem(outcome.problem);
  return outcome.value;
}

/** For a caller that has nowhere to show a failure, which gives undefined. */
export async function sendQuietly<Type extends RequestType>(
  type: Type,
  payload: Payload<Type>,
): Promise<Reply<Type> | undefined> {
  const outcome = await post(type, payload, []);
  return outcome && 'value' in outcome ? outcome.value : undefined;
}
