import { createStore } from 'zustand/vanilla';
import { onPageEvent } from '../../messages/listen';
import { send, sendQuietly } from '../../messages/send';
import type { AccountStatus, Status, VaultStatus } from '../../messages/views';
import { type Problem, toProblem } from '../../problems/errors';
import { useStore } from './store';

export type UnlockedAccount = AccountStatus & { vault: VaultStatus };

const TOUCH_EVERY_MS = 15_000;

/** `changes` counts the worker's announcements, for views of things that the status does not describe. */
export const statusStore = createStore(() => ({
  status: null as Status | null,
  problem: null as Problem | null,
  changes: 0,
}));

let latest = 0;

/** @param alongside what must be there too before the new status is drawn. */
export async function refreshStatusWith(alongside: Promise<unknown> | undefined): Promise<void> {
  const request = ++latest;
  const update = await send('status', {}).then(
    (status) => ({ status, problem: null }),
    (error: unknown) => ({ problem: toProblem(error) }),
  );
  await alongside;
  if (request === latest || !statusStore.getState().status)
    statusStore.setState(({ changes }) => ({ ...update, changes: changes + 1 }));
}

export const refreshStatus = (): Promise<void> => refreshStatusWith(undefined);

export const unlockedIn = (status: Status | null): UnlockedAccount[] =>
  status?.accounts.filter((account): account is UnlockedAccount => account.vault !== null) ?? [];

export const useUnlocked = (): UnlockedAccount[] => unlockedIn(useStore(statusStore).status);
export const useChanges = (): number => useStore(statusStore).changes;

export function useMay(accountId: string): (right: VaultStatus['rights'][number]) => boolean {
  const rights = useUnlocked().find(({ id }) => id === accountId)?.vault.rights;
  return (right) => rights?.includes(right) ?? false;
}

export { accountLabel } from '../../text/account-label';

let touchedAt = 0;

export function touch(): void {
  touchedAt = Date.now();
  void sendQuietly('touch', {});
}

/** Only listens, and so wakes nothing. */
export function followWorker(): void {
  onPageEvent((event) => {
    // A new document is the only sure way to drop every secret that this one has shown.
    if (event === 'locked') location.reload();
    if (event === 'changed') void refreshStatus();
  });
  for (const name of ['keydown', 'pointerdown']) {
    addEventListener(name, () => Date.now() - touchedAt > TOUCH_EVERY_MS && touch(), true);
  }
}
