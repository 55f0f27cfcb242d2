import { useLayoutEffect, useRef } from 'preact/hooks';
import { sendQuietly } from '../../messages/send';

/** The frame's border. */
const BORDER_PX = 2;

/** A ref for the element that the frame should be as high as. */
export function useFittedFrame(id: string) {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => {
      const height = Math.ceil(ref.current?.getBoundingClientRect().height ?? 0) + BORDER_PX;
      void sendQuietly('resizeOverlay', { id, height });
    });
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  return ref;
}
