import { sleep } from '../../primitives/async';
import { LatchkeyError } from '../../problems/errors';

const DELIBERATE_AFTER_MS = 500;
/** The least that the browser allows between two of its reports. */
const REPORT_DELAY_MS = 100;
const MIN_SHOWN = 0.9;

/** Only Chromium can say whether a frame is covered, faded or distorted. The content script's checks run everywhere. */
const browserTracks = 'isVisible' in IntersectionObserverEntry.prototype;
let visibleSince: number | null = null;

/** Call when there is first something to click. */
export function watchSight(): void {
  if (!browserTracks) {
    visibleSince = performance.now();
    return;
  }
  const onReport = (entries: (IntersectionObserverEntry & { isVisible?: boolean })[]) => {
    for (const { isVisible, intersectionRatio } of entries) {
      visibleSince = isVisible && intersectionRatio >= MIN_SHOWN ? (visibleSince ?? performance.now()) : null;
    }
  };
  const options = { trackVisibility: true, delay: REPORT_DELAY_MS, threshold: [0, MIN_SHOWN] };
  new IntersectionObserver(onReport, options).observe(document.body);
}

/** Throws unless the user can have seen what they chose: a page may hide us, or slip us under a click. */
export async function assertSeen(byPointer: boolean): Promise<void> {
  // A quick typist can be ahead of the first report.
  for (let waits = 0; !byPointer && visibleSince === null && waits < 5; waits++) await sleep(REPORT_DELAY_MS);
  if (visibleSince === null) throw new LatchkeyError('overlayObscured');
  if (byPointer && performance.now() - visibleSince < DELIBERATE_AFTER_MS) throw new LatchkeyError('clickTooSoon');
}

/** A click that a key made has no count. */
export const isByPointer = (event: MouseEvent): boolean => event.detail > 0;
