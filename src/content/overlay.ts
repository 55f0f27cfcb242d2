import browser from 'webextension-polyfill';
import { lineage } from '../forms/detect/tree';
import { opacityOf } from '../forms/visibility';
import type { OverlayState } from '../messages/notices';
import { sameJson } from '../primitives/collections';

/** An extension frame over the page: the menu, an offer to save, or a notice. */
export interface Overlay {
  id: string;
  view: 'menu' | 'offer' | 'notice';
  frame: HTMLIFrameElement;
  place(left: number, top: number, width: number, height: number): void;
  /** The height that the frame has asked for, to fit what it shows. */
  wantedHeight?: number;
  resize(height: number): void;
  /** Whether a choice made in the frame can have been the user's own. */
  state(byPointer: boolean): OverlayState;
  close(): void;
}

const DELIBERATE_AFTER_MS = 500;
const MIN_OPACITY = 0.9;
const WATCH_CORNER_MS = 400;
const NOTICE_MS = 3500;
const LINGERING_NOTICE_MS = 12_000;
const CORNER = { width: 360, margin: 16, offerHeight: 320, noticeHeight: 60 };
const RESIZED = 'resize';
const SAMPLED = [0.15, 0.5, 0.85];

export const overlays = new Map<string, Overlay>();

function isDistorted(element: Element): boolean {
  const { filter, clipPath, maskImage, mixBlendMode } = getComputedStyle(element);
  return filter + clipPath + maskImage + mixBlendMode !== 'nonenonenonenormal';
}

function isInPlainSight(host: HTMLElement, frame: HTMLElement, width: number): boolean {
  const box = frame.getBoundingClientRect();
  const root = host.getRootNode() as Document | ShadowRoot;
  return (
    frame.matches(':popover-open') &&
    Math.abs(box.width / width - 1) < 0.3 &&
    [host, document.body].every((element) => opacityOf(element) >= MIN_OPACITY) &&
    ![host, document.documentElement].some(isDistorted) &&
    SAMPLED.every((across) =>
      SAMPLED.every((down) => root.elementFromPoint(box.x + box.width * across, box.y + box.height * down) === host),
    ) &&
    // Chromium tells the frame itself about a cover that lets clicks through. Elsewhere, any popover could be one.
    (import.meta.env.MODE !== 'firefox' || !document.querySelector(':popover-open'))
  );
}

/**
 * The frame is in the top layer, inside a closed shadow root: the page can neither style it nor read the id in its
 * address. Styles are set through the object model, which a page's Content-Security-Policy does not restrict.
 * @param near while this element is in a modal dialog, everything outside it is inert or cannot keep the focus.
 */
export function openOverlay(id: string, view: Overlay['view'], near: Element | null): Overlay {
  const host = document.createElement('span');
  const frame = document.createElement('iframe');
  let placed = { left: 0, top: 0, width: 0, height: 0 };
  let resizing = false;
  let movedAt = 0;
  host.style.cssText = 'all:initial!important;position:fixed!important';
  frame.src = `${browser.runtime.getURL('src/ui/menu/menu.html')}#${view}/${id}`;
  frame.title = 'Latchkey';
  frame.popover = 'manual';
  // A popover's backdrop spans the window, and would count as covering a menu of ours in a frame below.
  const sheet = Object.assign(document.createElement('style'), { textContent: '::backdrop{display:none}' });
  host.attachShadow({ mode: 'closed' }).append(sheet, frame);
  (
    (near && lineage(near).find((element) => element.matches(':modal,[aria-modal=true]'))) ??
    document.documentElement
  ).append(host);
  frame.showPopover();

  const overlay: Overlay = {
    id,
    view,
    frame,
    place(left, top, width, height) {
      const next = { left: left | 0, top: top | 0, width: width | 0, height: height | 0 };
      if (sameJson(next, placed)) return;
      // Growing downwards at the frame's own request slips nothing under the pointer.
      if (!resizing || !sameJson({ ...next, height: placed.height }, placed)) movedAt = performance.now();
      [placed, resizing] = [next, false];
      const style = `left:${next.left}px;top:${next.top}px;width:${next.width}px;height:${next.height}px`;
      frame.style.cssText = `all:initial;position:fixed;border-radius:8px;box-shadow:0 4px 20px #0004;color-scheme:light dark;${style}`;
    },
    resize(height) {
      overlay.wantedHeight = height;
      resizing = true;
      frame.dispatchEvent(new Event(RESIZED));
    },
    state(byPointer) {
      if (!isInPlainSight(host, frame, placed.width)) return 'obscured';
      return byPointer && performance.now() - movedAt < DELIBERATE_AFTER_MS ? 'tooSoon' : 'intact';
    },
    close() {
      host.remove();
      overlays.delete(id);
    },
  };
  overlays.set(id, overlay);
  return overlay;
}

/** An offer stays until it is answered, and a notice shows briefly. */
export function showInCorner(id: string, view: 'offer' | 'notice', lingers = false): void {
  if (overlays.has(id)) return;
  const { width, margin, offerHeight, noticeHeight } = CORNER;
  const overlay = openOverlay(id, view, document.querySelector(':modal'));
  const isOffer = view === 'offer';
  // A notice shows where an offer does, unless one is there.
  const isBelow = !isOffer && [...overlays.values()].some(({ view }) => view === 'offer');
  const place = () =>
    overlay.place(
      Math.max(0, innerWidth - width - margin),
      isBelow ? innerHeight - noticeHeight - 2 * margin : margin,
      Math.min(width, innerWidth),
      Math.min(overlay.wantedHeight ?? (isOffer ? offerHeight : noticeHeight), innerHeight - margin),
    );
  overlay.frame.addEventListener(RESIZED, place);
  place();
  if (!isOffer) setTimeout(overlay.close, lingers ? LINGERING_NOTICE_MS : NOTICE_MS);
  // The login's own dialog may close, or its page redraw itself, and take the offer along. A zoom moves the corner.
  const watch = setInterval(() => {
    const unanswered = overlays.get(id) === overlay;
    if (unanswered && overlay.frame.checkVisibility()) return place();
    clearInterval(watch);
    if (!unanswered || !isOffer) return;
    overlay.close();
    showInCorner(id, view);
  }, WATCH_CORNER_MS);
}
