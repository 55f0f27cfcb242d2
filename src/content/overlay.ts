import { ancestry, opacityOf } from '../forms/visibility';
import type { OverlayState } from '../messages/notices';
import { addLayer, type Layer, restyle } from './layer';
import { focusedElement } from './page';

const DELIBERATE_AFTER_MS = 500;
const MIN_OPACITY = 0.9;

/** An extension frame over the page: the menu, or an offer to save. */
export class Overlay {
  readonly frame = document.createElement('iframe');
  private readonly layer: Layer;
  private box = '';
  private movedAt = performance.now();

  constructor(
    readonly id: string,
    view: 'menu' | 'offer',
    near: Element | null,
  ) {
    // The id is in the address, which the page cannot read through the closed shadow root.
    this.frame.src = `${chrome.runtime.getURL('src/ui/menu/menu.html')}#${view}/${id}`;
    this.frame.title = 'Latchkey';
    restyle(this.frame, {
      display: 'block',
      border: '0',
      width: '100%',
      height: '100%',
      'border-radius': '8px',
      'color-scheme': 'light dark',
    });
    this.layer = addLayer(this.frame, near);
  }

  get hasFocus(): boolean {
    return focusedElement() === this.frame;
  }

  place(left: number, top: number, width: number, height: number): void {
    const box = [left, top, width, height].map(Math.round);
    if (box.join() === this.box) return;
    this.box = box.join();
    this.movedAt = performance.now();
    restyle(this.layer.panel, { left: `${box[0]}px`, top: `${box[1]}px`, width: `${box[2]}px`, height: `${box[3]}px` });
  }

  remove(): void {
    this.layer.host.remove();
  }

  /** Whether a choice made in the frame can have been the user's own. */
  state(byPointer: boolean): OverlayState {
    if (!this.isUnaltered() || this.isCovered()) return 'obscured';
    return byPointer && performance.now() - this.movedAt < DELIBERATE_AFTER_MS ? 'tooSoon' : 'intact';
  }

  private isUnaltered(): boolean {
    const { host, panel } = this.layer;
    const drawn = panel.getBoundingClientRect();
    const size = this.box.split(',').slice(2).map(Number);
    const unscaled = [drawn.width, drawn.height].every(
      (length, axis) => Math.abs(length / (size[axis] ?? 0) - 1) < 0.3,
    );
    const distorts = (node: Element) => {
      const { filter, clipPath, maskImage, mixBlendMode } = getComputedStyle(node);
      return [filter, clipPath, maskImage].some((value) => value !== 'none') || mixBlendMode !== 'normal';
    };
    const faded = [...ancestry(host), document.body].some((node) => node && opacityOf(node) < MIN_OPACITY);
    return panel.matches(':popover-open') && unscaled && !faded && ![host, document.documentElement].some(distorts);
  }

  private isCovered(): boolean {
    const { host, panel } = this.layer;
    const { x, y, width, height } = panel.getBoundingClientRect();
    const root = host.getRootNode() as Document | ShadowRoot;
    const onTop = (across: number, down: number) =>
      root.elementFromPoint(x + width * across, y + height * down) === host;
    if (![0.1, 0.5, 0.9].every((across) => [0.2, 0.5, 0.8].every((down) => onTop(across, down)))) return true;
    // Chromium tells the frame itself about a cover that lets clicks through. Elsewhere, any popover could be one.
    if ('isVisible' in IntersectionObserverEntry.prototype) return false;
    return document.querySelector(':popover-open') !== null;
  }
}
