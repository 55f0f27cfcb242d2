import { t, type TextKey } from '../../i18n/sentences';
import { useLoad } from './hooks';
import './strength-meter.css';

const VERDICTS: TextKey[] = ['tooEasyToGuess', 'tooEasyToGuess', 'fair', 'good', 'strong'];
const STEPS = [1, 2, 3, 4];

/** From 0 to 4. Undefined for no password, and until the word lists have loaded. @param known words that anyone would try. */
export const useStrength = (password: string, known: string[] = []): number | undefined =>
  useLoad(
    async () => (password ? (await import('./strength')).strengthOf(password, known) : undefined),
    [password, ...known],
  ).value;

export function StrengthMeter({ strength }: { strength: number | undefined }) {
  const verdict = strength === undefined ? undefined : VERDICTS[strength];
  const lit = strength === undefined ? 0 : Math.max(1, strength);
  return (
    <div class="strength" data-lit={lit}>
      {STEPS.map((step) => (
        <i class={step <= lit ? 'lit' : undefined} />
      ))}
      <span role="status">{verdict && t(verdict)}</span>
    </div>
  );
}
