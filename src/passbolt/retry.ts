import { sleep } from '../primitives/async';
import { hasCode } from '../problems/errors';
import { isTransient } from './transport';

const PAUSES_MS = [300, 1500];

/**
 * Tries again after a failure that may pass. The reply may have been lost after the write landed, so `attempt` must
 * look at the server's state before it writes.
 */
export async function persist<T>(attempt: () => Promise<T>): Promise<T> {
  for (const pause of PAUSES_MS) {
    try {
      return await attempt();
    } catch (error) {
      // A browser may repeat a request unasked, and the repeat of one that landed is refused. A second look tells.
      if (hasCode(error, 'rejected')) return attempt();
      if (hasCode(error, 'conflict')) continue;
      if (!isTransient(error) || ['timeout', 'rateLimited', 'heldBack'].includes(error.code)) throw error;
      await sleep(pause);
    }
  }
  return attempt();
}
