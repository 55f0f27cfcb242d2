import { createStore } from 'zustand/vanilla';
import { sentence, t } from '../../i18n/sentences';
import { send } from '../../messages/send';
import type { Payload, Reply, RequestType } from '../../messages/table';
import type { Kept } from '../../messages/views';
import type { Concern } from '../../problems/concerns';
import { answerTo } from '../../problems/consent';
import { hasCode, LatchkeyError, toProblem } from '../../problems/errors';

export type Question = { concerns: Concern[] } | { mfaFor: string };

interface Toast {
  text: string;
  isError?: boolean;
  undo?(): void;
}

const TOAST_MS = 4000;
const UNDO_MS = 12_000;

export const interruptions = createStore(() => ({
  question: null as (Question & { answer(agreed: boolean): void }) | null,
  toast: null as Toast | null,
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

/**
 * As `send`, but puts the worker's questions and MFA to the user, and then tries again.
 * @param agreed questions that the user has seen in full, and agreed to, already.
 */
export async function ask<Type extends RequestType>(
  type: Type,
  payload: Payload<Type>,
  agreed: Concern[] = [],
): Promise<Reply<Type>> {
  const answers = agreed.map(answerTo);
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

/** Starts its time anew, or with `forMs` null holds it while the pointer or the focus is on it. */
export function timeToast(forMs: number | null = TOAST_MS): void {
  clearTimeout(toastTimer);
  if (forMs) toastTimer = setTimeout(() => interruptions.setState({ toast: null }), forMs);
}

export function toast(text: string, isError = false): void {
  interruptions.setState({ toast: { text, isError } });
  timeToast(isError ? 2 * TOAST_MS : TOAST_MS);
}

export function toastWithUndo(text: string, undo: () => void): void {
  const once = () => {
    interruptions.setState({ toast: null });
    undo();
  };
  interruptions.setState({ toast: { text, undo: once } });
  timeToast(UNDO_MS);
}

/** Says what was saved, with a way back if the version before was kept. */
export function toastKept({ account, id, name, updated, undo }: Kept): void {
  const text = t(updated ? 'updatedItem' : 'savedItem', name);
  if (undo) toastWithUndo(text, () => attempt(ask('undoEdit', { account, id, version: undo }), t('undone')));
  else toast(text);
}

/** For an action with no place of its own to show an error. */
export function attempt(action: Promise<unknown>, done?: string): void {
  action.then(
    () => done && toast(done),
    (error: unknown) => hasCode(error, 'cancelled') || toast(sentence(toProblem(error)), true),
  );
}
