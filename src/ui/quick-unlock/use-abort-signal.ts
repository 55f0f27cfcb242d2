import { useEffect, useState } from 'preact/hooks';

/** Aborts when the view goes, which takes the browser's dialog away with it. */
export function useAbortSignal(): AbortSignal {
  const [controller] = useState(() => new AbortController());
  useEffect(() => () => controller.abort(), []);
  return controller.signal;
}
