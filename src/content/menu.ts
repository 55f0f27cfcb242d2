import { inputsOf, isEmpty } from '../forms/describe';
import type { CredentialForm } from '../forms/detect/index';
import { isInSight } from '../forms/visibility';
import { sendQuietly } from '../messages/send';
import { sleep } from '../primitives/async';
import { openOverlay, type Overlay } from './overlay';
import { documentToken, focusedElement, report } from './page';

const ROW_HEIGHT = 44;
const FOOTER_HEIGHT = 30;
const MAX_ROWS_SHOWN = 5;
const FADE_IN_MS = 400;
const GAP = 4;
const MAX_FILTER_LENGTH = 200;
/** A border that thickens with the focus moves a field's sides by less than this. */
const STILL_WITHIN_PX = 4;

interface OpenMenu {
  overlay: Overlay;
  input: HTMLInputElement;
  listeners: AbortController;
  rows: number;
  /** Where the field was, and how far the page was scrolled, when the menu was last placed. */
  anchor?: { field: DOMRect; scroll: number };
}

let open: OpenMenu | undefined;
/** The field whose menu the user has closed, or that we have filled: it stays closed until they ask again. */
let resting: Element | undefined;
let latestRequest = 0;
/** The field that the worker has a menu for, shown or not, and the one that has been typed in since it got the focus. */
let offered: { input: HTMLInputElement; id: string } | undefined;
let typed: HTMLInputElement | undefined;
let typingListeners: AbortController | undefined;

/** @param id closes only the menu of that id. */
export function closeMenu(id?: string): void {
  if (id && id !== open?.overlay.id) return;
  latestRequest++;
  if (!open) return;
  const { overlay, input, listeners } = open;
  open = undefined;
  listeners.abort();
  if (focusedElement() === overlay.frame) {
    resting = input;
    input.focus({ preventScroll: true });
  }
  overlay.close();
}

export function restMenuOn(input: Element | null): void {
  closeMenu();
  resting = input ?? undefined;
}

/** A click in the menu takes the focus from the field, which may shift at that. The menu must not, or the click is void. */
function anchorOf(menu: OpenMenu): DOMRect {
  const [field, { anchor }] = [menu.input.getBoundingClientRect(), menu];
  const isInUse = focusedElement() === menu.overlay.frame && anchor?.scroll === scrollY;
  const change = (side: 'left' | 'right' | 'bottom' | 'width' | 'height') =>
    Math.abs(field[side] - (anchor?.field[side] ?? Infinity));
  // A field that keeps its size is sliding, and is followed to the last pixel.
  const onlyThickened =
    change('width') + change('height') >= 1 &&
    Math.max(change('left'), change('right'), change('bottom')) <= STILL_WITHIN_PX;
  if (anchor && (isInUse || onlyThickened)) return anchor.field;
  menu.anchor = { field, scroll: scrollY };
  return field;
}

/** Runs each frame while the menu is open, since a form can slide or scroll without any event that we could hear. */
function follow(menu: OpenMenu): void {
  if (open !== menu) return;
  const { overlay, input } = menu;
  if (!overlay.frame.isConnected || ![overlay.frame, input].some((element) => element === focusedElement()))
    return closeMenu();
  const field = anchorOf(menu);
  const wanted = overlay.wantedHeight ?? Math.min(menu.rows, MAX_ROWS_SHOWN) * ROW_HEIGHT + FOOTER_HEIGHT;
  const [below, above] = [innerHeight - field.bottom - GAP, field.top - GAP];
  const flipped = below < wanted && above > below;
  const height = Math.min(wanted, Math.max(flipped ? above : below, ROW_HEIGHT));
  const width = Math.min(Math.max(field.width, 260), 400, innerWidth);
  const left = Math.max(0, Math.min(field.left, innerWidth - width));
  overlay.place(left, flipped ? field.top - GAP - height : field.bottom + GAP, width, height);
  requestAnimationFrame(() => follow(menu));
}

function show(input: HTMLInputElement, id: string, rows: number): void {
  const menu = (open = { overlay: openOverlay(id, 'menu', input), input, rows, listeners: new AbortController() });
  const options = { capture: true, signal: menu.listeners.signal };
  // The arrow hands the keyboard to our frame. No key is relayed, so nothing in the page can pick an item.
  const onKey = (event: KeyboardEvent) => {
    if (!event.isTrusted || !['ArrowDown', 'ArrowUp', 'Escape'].includes(event.key)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (event.key === 'Escape') return restMenuOn(input);
    menu.overlay.frame.focus();
    // Firefox does not let us give an extension's frame the focus, so the frame is asked to take it.
    if (import.meta.env.MODE === 'firefox') menu.overlay.frame.contentWindow?.postMessage('focus', '*');
  };
  addEventListener('keydown', onKey, options);
  follow(menu);
}

/** Only a key or a paste comes with `beforeinput`. A page's own events, and its `execCommand`, do not. */
function listenToTyping(input: HTMLInputElement, onTyped: () => void): AbortController {
  typingListeners?.abort();
  const { signal } = (typingListeners = new AbortController());
  offered = typed = undefined;
  const onEdit = ({ isTrusted }: Event) => {
    if (!isTrusted) return;
    typed = input;
    setTimeout(onTyped);
  };
  input.addEventListener('beforeinput', onEdit, { signal });
  return typingListeners;
}

/** Narrows the menu to what has been typed. With nothing left it closes, and comes back as the text is taken away. */
async function filter(input: HTMLInputElement): Promise<void> {
  if (offered?.input !== input || resting === input) return;
  const [{ id }, request] = [offered, ++latestRequest];
  const rows = await sendQuietly('filterMenu', { id, typed: input.value.slice(0, MAX_FILTER_LENGTH) });
  if (request !== latestRequest) return;
  if (!rows) closeMenu();
  else if (open) open.rows = rows;
  else if (focusedElement() === input) show(input, id, rows);
}

/** @param asked the user clicked the field or pressed the arrow, rather than it just getting the focus. */
export async function offerMenu(form: CredentialForm, input: HTMLInputElement, asked: boolean): Promise<void> {
  if (open?.input === input || (resting === input && !asked)) return;
  restMenuOn(null);
  const role = form.fields.find((field) => field.input === input)?.role;
  // A code's boxes hand the focus on as they are filled.
  if (!role || (role === 'totp' && !asked && inputsOf(form, role)[0]?.value)) return;
  const request = latestRequest;
  const typing = listenToTyping(input, role === 'username' ? () => void filter(input) : () => restMenuOn(input));
  // A dialog focuses its field before it has faded in.
  if (!isInSight(input)) await sleep(FADE_IN_MS);
  const menu = await sendQuietly('fieldReady', {
    document: documentToken,
    form: report(form),
    role,
    empty: isEmpty(form),
  });
  if (!menu) return typing.abort();
  offered = { input, id: menu.id };
  if (request !== latestRequest || focusedElement() !== input) return;
  if (typed === input) await filter(input);
  else show(input, menu.id, menu.rows);
}
