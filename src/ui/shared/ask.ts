import { createStore } from 'zustand/vanilla';
import { sentence } from '../../i18n/sentences';
import { send } from '../../messages/send';
import type { Payload, Reply, RequestType } from '../../messages/table';
import type { Concern } from '../../problems/concerns';
import { answerTo } from '../../problems/consent';
import { hasCode, LatchkeyError, toProblem } from '../../problems/errors';

export type Question = { concerns: Concern[] } | { mfaFor: string };

const TOAST_MS = 4000;

export const interruptions = createStore(() => ({
  question: null as (Question & { answer(agreed: boolean): void }) | null,
  toast: null as { text: string; isError: boolean } | null,
}));

let asked: { text: string; agreed: Promise<boolean> } | undefined;

/** The same question from two actions is put once. A different one withdraws the first. */
export async function put(question: Question): Promise<void> {
  const text = JSON.stringify(question);
  if (asked?.text !== text) {
    interruptions.getState().question?.answer(false);
    const agreed = new Promise<boolean>((resolve) => {
      const answer = (yes: boolean) => {
        asked = undefined;
        interruptions.setState({ question: null });
        resolve(yes);
      };
      interruptions.setState({ question: { ...question, answer } });
    });
    asked = { text, agreed };
  }
  if (!(await asked.agreed)) throw new LatchkeyError('cancelled');
}

/** As `send`, but puts the worker's questions and MFA to the user, and then tries again. */
export async function ask<Type extends RequestType>(type: Type, payload: Payload<Type>): Promise<Reply<Type>> {
  const answers: string[] = [];
  for (;;) {
    try {
      return await send(type, payload, answers);
    } catch (error) {
      if (!hasCode(error, 'confirmationNeeded', 'mfaRequired')) throw error;
      const { concerns } = error;
      await put(concerns ? { concerns } : { mfaFor: error.details[0] ?? '' });
      answers.push(...(concerns ?? []).map(answerTo));
    }
  }
}

let toastTimer: ReturnType<typeof setTimeout> | undefined;

export function toast(text: string, isError = false): void {
  interruptions.setState({ toast: { text, isError } });
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => interruptions.setState({ toast: null }), isError ? 2 * TOAST_MS : TOAST_MS);
}

/** For an action with no place of its own to show an error. */
export function attempt(action: Promise<unknown>, done?: string): void {
  action.then(
    () => done && toast(done),
    (error: unknown) => hasCode(error, 'cancelled') || toast(sentence(toProblem(error)), true),
  );
}
