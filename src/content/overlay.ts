import browser from 'webextension-polyfill';
import { lineage } from '../forms/detect/tree';
import { opacityOf } from '../forms/visibility';
import type { OverlayState } from '../messages/notices';

/** An extension frame over the page: the menu, an offer to save, or a notice. */
export interface Overlay {
  id: string;
  frame: HTMLIFrameElement;
  place(left: number, top: number, width: number, height: number): void;
  /** Whether a choice made in the frame can have been the user's own. */
  state(byPointer: boolean): OverlayState;
  close(): void;
}

const DELIBERATE_AFTER_MS = 500;
const MIN_OPACITY = 0.9;
const WATCH_CORNER_MS = 400;
const NOTICE_MS = 3500;
const LINGERING_NOTICE_MS = 12_000;
const CORNER = { width: 340, margin: 16, offerHeight: 190, noticeHeight: 68 };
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
export function openOverlay(id: string, view: 'menu' | 'offer' | 'notice', near: Element | null): Overlay {
  const host = document.createElement('span');
  const frame = document.createElement('iframe');
  let style = '';
  let placedWidth = 0;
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
    frame,
    place(left, top, width, height) {
      const next = `left:${left | 0}px;top:${top | 0}px;width:${width | 0}px;height:${height | 0}px`;
      if (next === style) return;
      [style, placedWidth, movedAt] = [next, width, performance.now()];
      frame.style.cssText = `all:initial;position:fixed;border-radius:8px;box-shadow:0 4px 20px #0004;color-scheme:light dark;${style}`;
    },
    state(byPointer) {
      if (!isInPlainSight(host, frame, placedWidth)) return 'obscured';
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

/** An offer stays at the top until it is answered. A notice shows briefly at the bottom. */
export function showInCorner(id: string, view: 'offer' | 'notice', lingers = false): void {
  if (overlays.has(id)) return;
  const { width, margin, offerHeight, noticeHeight } = CORNER;
  const overlay = openOverlay(id, view, document.querySelector(':modal'));
  const isOffer = view === 'offer';
  const place = () =>
    overlay.place(
      Math.max(0, innerWidth - width - margin),
      isOffer ? margin : innerHeight - noticeHeight - margin,
      width,
      isOffer ? offerHeight : noticeHeight,
    );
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
