import { ignore } from '../../primitives/async';
import { perVault, Vault } from '../vault';

const lastInLine = perVault(() => new Map<string, Promise<unknown>>());

/**
 * Every change to an item, a folder or a draft waits here for the one before it, since the server would let the later
 * one overwrite the earlier. Work in a draft's turn may take an item's turn, and nothing else may nest.
 */
export function inTurn<T>(vault: Vault, ids: string | string[], work: () => Promise<T>): Promise<T> {
  const lines = lastInLine(vault);
  const keys = [ids].flat();
  const result = Promise.all(keys.map((id) => lines.get(id))).then(work);
  // The result may be a secret, so the line holds on to none.
  const over: Promise<void> = result.then(ignore, ignore).then(() => {
    for (const id of keys) if (lines.get(id) === over) lines.delete(id);
  });
  for (const id of keys) lines.set(id, over);
  return result;
}
