import { fromProblem, LatchkeyError } from '../errors';
import type { Outcome, Payload, Reply, RequestType } from './table';

/** Asks the worker. @param answers the concerns that the user has agreed to. */
export async function send<Type extends RequestType>(
  type: Type,
  payload: Payload<Type>,
  answers: string[] = [],
): Promise<Reply<Type>> {
  let outcome: Outcome<Reply<Type>> | undefined;
  try {
    outcome = await chrome.runtime.sendMessage({ type, payload, answers });
  } catch {
    // The worker was stopped in mid-request, or the extension has been updated under this page.
  }
  if (!outcome) throw new LatchkeyError('interrupted');
  if ('problem' in outcome) throw fromProblem(outcome.problem);
  return outcome.value;
}
