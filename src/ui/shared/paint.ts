/** A frame that has been painted takes about two more of the screen's refreshes to show. */
const SHOWS_AFTER_MS = 50;

/** Work that began any sooner would take the processor from the frame, and the browser would hold it for the next. */
export const afterPaint = (): Promise<void> =>
  new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, SHOWS_AFTER_MS)));
