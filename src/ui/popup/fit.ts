/** The browser starts a popup far smaller than this, before it has measured it. */
const SMALLEST = 100;

/**
 * The body asks for a size. On a small or zoomed screen the browser gives another, and this fits the view to what it gave.
 * CSS could do that too, but the browser measures a popup by resizing it, and would then lay every row out anew for each key.
 */
export function fitToWindow(): void {
  const fit = () => {
    if (innerWidth < SMALLEST || innerHeight < SMALLEST) return;
    document.body.style.setProperty('--width', `${innerWidth}px`);
    document.body.style.setProperty('--height', `${innerHeight}px`);
  };
  addEventListener('resize', fit);
  fit();
}
