/**
 * Calls `act` in place of the next click, if that makes this one a double click. The first click may open the details
 * where the row was, and the second must not press whatever has come under the pointer.
 */
export function onSecondClick({ detail }: MouseEvent, act: () => void): void {
  const onClick = (next: MouseEvent) => {
    if (next.detail !== 2) return;
    next.preventDefault();
    next.stopPropagation();
    act();
  };
  if (detail === 1) addEventListener('click', onClick, { capture: true, once: true });
}
