import { lineage } from './detect/tree';

const MIN_SIZE_PX = 6;
const MIN_OPACITY = 0.1;
/** Pages are rarely laid out wider than this. A field further right has been pushed out of sight. */
const MAX_PAGE_WIDTH_PX = 2000;

export function opacityOf(element: Element): number {
  let opacity = 1;
  for (const node of lineage(element)) {
    const style = getComputedStyle(node);
    opacity *= Number(style.opacity) * Number(/opacity\(([\d.]+)\)/.exec(style.filter)?.[1] ?? 1);
  }
  return opacity;
}

function hasBox(input: Element): boolean {
  if (!input.checkVisibility({ visibilityProperty: true })) return false;
  const { width, height, right, bottom, left } = input.getBoundingClientRect();
  const onPage = right + scrollX > 0 && bottom + scrollY > 0 && left < Math.max(innerWidth, MAX_PAGE_WIDTH_PX);
  return width >= MIN_SIZE_PX && height >= MIN_SIZE_PX && onPage;
}

const hasVisibleBox = (input: Element): boolean => hasBox(input) && opacityOf(input) >= MIN_OPACITY;

/** Something may lie over it, as a cookie banner does, but it is not clipped away. */
function isPainted(input: Element): boolean {
  const { x, y, width, height } = input.getBoundingClientRect();
  const root = input.getRootNode() as Document | ShadowRoot;
  return [0.5, 0.1, 0.9].some((along) => root.elementsFromPoint(x + width * along, y + height / 2).includes(input));
}

function isScrolledAway(input: Element): boolean {
  const { x, y, width, height } = input.getBoundingClientRect();
  const middle = y + height / 2;
  if (middle < 0 || middle > innerHeight || x + width / 2 > innerWidth) return true;
  return lineage(input).some((node) => {
    const { top, bottom } = node.getBoundingClientRect();
    return /auto|scroll/.test(getComputedStyle(node).overflowY) && (middle < top || middle > bottom);
  });
}

/** Whether a person can see the field, or could by scrolling. */
export const isInSight = (input: Element): boolean =>
  hasVisibleBox(input) && (isPainted(input) || isScrolledAway(input));

/** Those that stayed transparent when they were given the focus. */
const unseen = new WeakSet<Element>();
export const noteUnseen = (input: Element): void => void unseen.add(input);

/** A field under a floating label is transparent until it has the focus. It must then show, to be filled. */
export const mayShowOnFocus = (input: HTMLInputElement): boolean =>
  !unseen.has(input) &&
  hasBox(input) &&
  !hasVisibleBox(input) &&
  [...(input.labels ?? [])].some(hasVisibleBox) &&
  (isPainted(input) || isScrolledAway(input));

/** The last check before a value goes in: scrolls to the field if need be, and insists that it shows. */
export function bringIntoSight(input: Element): boolean {
  if (!hasVisibleBox(input)) return false;
  if (!isPainted(input) && isScrolledAway(input)) input.scrollIntoView({ block: 'center', behavior: 'instant' });
  return isPainted(input);
}
