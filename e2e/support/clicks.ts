/** How often a mouse button is pressed in the page during `walk`. Typing does not count. */
export async function clicksFor(page, walk) {
  const presses = await page.evaluateHandle(() => {
    const seen = { clicks: 0 };
    addEventListener('pointerdown', () => seen.clicks++, true);
    return seen;
  });
  await walk();
  return (await presses.jsonValue()).clicks;
}

/** The same for a popup or a frame that closes at the last click, and so must report each as it comes. */
export async function clicksUntilClosed(scope, walk) {
  let clicks = 0;
  (scope.page?.() ?? scope).on('console', (message) => (clicks += Number(message.text() === 'pointerdown')));
  await scope.evaluate(() => addEventListener('pointerdown', ({ type }) => console.debug(type), true));
  await walk();
  return clicks;
}
