import { usableInputs } from '../forms/describe';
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

interface OpenMenu {
  overlay: Overlay;
  input: HTMLInputElement;
  listeners: AbortController;
}

let open: OpenMenu | undefined;
/** The field whose menu the user has closed, or that we have filled: it stays closed until they ask again. */
let resting: Element | undefined;
let latestRequest = 0;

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

/** Runs each frame while the menu is open, since a form can slide or scroll without any event that we could hear. */
function follow(menu: OpenMenu, rows: number): void {
  if (open !== menu) return;
  const { overlay, input } = menu;
  if (!overlay.frame.isConnected || ![overlay.frame, input].some((element) => element === focusedElement()))
    return closeMenu();
  const field = input.getBoundingClientRect();
  const wanted = Math.min(rows, MAX_ROWS_SHOWN) * ROW_HEIGHT + FOOTER_HEIGHT;
  const [below, above] = [innerHeight - field.bottom - GAP, field.top - GAP];
  const flipped = below < wanted && above > below;
  const height = Math.min(wanted, Math.max(flipped ? above : below, ROW_HEIGHT));
  const width = Math.min(Math.max(field.width, 260), 400, innerWidth);
  const left = Math.max(0, Math.min(field.left, innerWidth - width));
  overlay.place(left, flipped ? field.top - GAP - height : field.bottom + GAP, width, height);
  requestAnimationFrame(() => follow(menu, rows));
}

function show(input: HTMLInputElement, id: string, rows: number): void {
  const menu = (open = { overlay: openOverlay(id, 'menu', input), input, listeners: new AbortController() });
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
  input.addEventListener('input', () => restMenuOn(input), options);
  follow(menu, rows);
}

/** @param asked the user clicked the field or pressed the arrow, rather than it just getting the focus. */
export async function offerMenu(form: CredentialForm, input: HTMLInputElement, asked: boolean): Promise<void> {
  if (open?.input === input || (resting === input && !asked)) return;
  restMenuOn(null);
  const role = form.fields.find((field) => field.input === input)?.role;
  if (!role) return;
  const request = latestRequest;
  // A dialog focuses its field before it has faded in.
  if (!isInSight(input)) await sleep(FADE_IN_MS);
  const empty = usableInputs(form, 'current-password').every(({ value }) => !value);
  const valueBefore = input.value;
  const menu = await sendQuietly('fieldReady', { document: documentToken, form: report(form), role, empty });
  const typedSince = input.value !== valueBefore;
  if (menu && request === latestRequest && !typedSince && focusedElement() === input) show(input, menu.id, menu.rows);
}
