import type { Concern } from './concerns';
import { LatchkeyError } from './errors';

/** An answer is the concern's own text, so it stops counting as soon as anything that the user was shown changes. */
export const answerTo = (concern: Concern): string => JSON.stringify(concern);

/** What the user has agreed to for one action. */
export class Consent {
  constructor(readonly answers: readonly string[] = []) {}

  require(concerns: Concern[]): void {
    const open = concerns.filter((concern) => !this.answers.includes(answerTo(concern)));
    if (open.length) throw Object.assign(new LatchkeyError('confirmationNeeded'), { concerns: open });
  }
}
