import { useLayoutEffect, useReducer } from 'preact/hooks';
import type { StoreApi } from 'zustand/vanilla';

/** zustand's own hook needs React. */
export function useStore<State>(store: StoreApi<State>): State {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const state = store.getState();
  // An ordinary effect would run after the next paint, and hold back what arrives before it.
  useLayoutEffect(() => {
    if (store.getState() !== state) redraw(null);
    return store.subscribe(() => redraw(null));
  }, [store]);
  return state;
}
