import { useEffect } from 'preact/hooks';
import { useLoad } from '../../shared/hooks';

/** Something that is changed in the browser's own windows, and so is read again when the user comes back. */
export function useBrowserState<T>(read: () => Promise<T>): T | undefined {
  const { value, reload } = useLoad(read, []);
  useEffect(() => {
    addEventListener('focus', reload);
    return () => removeEventListener('focus', reload);
  }, []);
  return value;
}
