import browser from 'webextension-polyfill';
import { WHILE_UNLOCKED } from '../../messages/popup-feed';

/** Where the user was. It is in memory alone, and goes when the vault locks. */
interface Whereabouts {
  query: string;
  /** The item whose details were open. */
  item?: string;
  at: number;
}

const RECALL_MS = 60_000;
/** A popup is closed without notice, so it notes the time while it is open. */
const HEARTBEAT_MS = 2000;
const KEY = `${WHILE_UNLOCKED}popup`;

export async function recall(): Promise<Whereabouts | undefined> {
  const left = (await browser.storage.session.get(KEY))[KEY] as Whereabouts | undefined;
  return left && Date.now() - left.at < RECALL_MS ? left : undefined;
}

/** Keeps what `read` gives, or nothing if it gives none. @returns the way to have it read again at once. */
export function keepForRecall(read: () => Omit<Whereabouts, 'at'> | undefined): () => Promise<void> {
  const keep = () => {
    const now = read();
    return now
      ? browser.storage.session.set({ [KEY]: { ...now, at: Date.now() } })
      : browser.storage.session.remove(KEY);
  };
  setInterval(() => void keep(), HEARTBEAT_MS);
  return keep;
}
