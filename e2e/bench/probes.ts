import { setTimeout as sleep } from 'node:timers/promises';
import { waitFor } from '../../demo/browser';
import { attach, attachToWorker } from '../support/devtools';
import { overlay } from '../support/pages';

// Times are read from the pages' own clocks, so that the driver's round trips are not in them.

const NOW = 'performance.timeOrigin + performance.now()';
const LARGEST_PAINT = `new Promise((done) => new PerformanceObserver((list) => done(performance.timeOrigin + list.getEntries().at(-1).startTime)).observe({ type: 'largest-contentful-paint', buffered: true }))`;

/** Lets the browser finish what the last step left, such as a sync after unlocking. */
export const settle = (ms = 400) => sleep(ms);

/**
 * From the toolbar click to the popup's largest paint: its one word for the empty extension, a row for Latchkey.
 * Nothing is attached to the popup until it is over.
 */
export async function popupTime(browser, page, mustShow, prepare) {
  await browser.closePopup();
  await page.bringToFront();
  await settle();
  await prepare?.();
  await settle();
  const clickedAt = await browser.clickToolbar(page);
  await settle(1200);
  const popup = await attach(browser.cdp, (await waitFor('the popup', () => browser.popupTarget())).targetId);
  await waitFor(mustShow, () => popup.evaluate(`Boolean(document.querySelector('${mustShow}'))`));
  const paintedAt = await popup.evaluate(LARGEST_PAINT);
  await popup.detach();
  return paintedAt - clickedAt;
}

const SHOWN = `[[...document.querySelectorAll('.row .name')].slice(0, 5).map((name) => name.textContent), [...(CSS.highlights.get('match') ?? [])].slice(0, 1).map((range) => range.endOffset)].join()`;

/** In `popup`: the time from the next key press until `selector` is there and a frame has been painted. */
const fromKeyUntil = (popup, condition) =>
  popup.evaluate(`void (window.timing = new Promise((done) => addEventListener('keydown', ({ timeStamp }) => {
    const painted = () => requestAnimationFrame(() => setTimeout(() => { done(performance.now() - timeStamp); window.shown = ${SHOWN}; }));
    ${condition}
  }, { once: true, capture: true })))`);

/** Until the row of the site at `url` shows or, with a `query` typed as soon as there is a box for it, its first hit. */
export async function unlockTime(device, passphrase, url, query) {
  await device.restart();
  const page = await device.open(url);
  await settle(1500);
  const popup = await device.popup(page);
  await popup.getByLabel('Passphrase').fill(passphrase);
  await settle();
  await fromKeyUntil(
    popup,
    `const query = ${JSON.stringify(query)};
    new MutationObserver((_, observer) => {
      const box = document.querySelector('[role=combobox]');
      if (query && box && !box.value) Object.assign(box, { value: query }).dispatchEvent(new Event('input'));
      if (query ? box && document.querySelector('.row') && !document.querySelector('.row .primary') : document.querySelector('.row .primary')) observer.disconnect(), painted();
    }).observe(document.body, { subtree: true, childList: true })`,
  );
  await popup.keyboard.press('Enter');
  const time = await popup.evaluate('timing');
  await device.browser.closePopup();
  return time;
}

/** Words in any order, an accent left out, a typo, an address, and letters that match nearly everything. */
const QUERIES = ['finance mail', 'production cafe', 'analytcis', 'site42.test', 'sample77', 'desing wiki'];

/** A key's time ends with the frame after its input event or, if that asked the worker, after the answer. */
export async function keystrokeTimes(browser, popup) {
  await popup.evaluate(`const post = chrome.runtime.sendMessage.bind(chrome.runtime);
    chrome.runtime.sendMessage = (message) => (message.type === 'search' ? (window.answer = post(message)) : post(message)); 0`);
  const times = [];
  for (const query of [...QUERIES, ...QUERIES]) {
    await popup.getByRole('combobox').fill('');
    await settle(200);
    for (const key of query) {
      await fromKeyUntil(
        popup,
        `window.answer = undefined; addEventListener('input', () => (window.answer ? answer.then(painted) : painted()), { once: true })`,
      );
      await popup.keyboard.press(key);
      const [time, shown] = await popup.evaluate(`timing.then((time) => [time, window.shown])`);
      times.push(time);
      await settle(60);
      if (shown !== (await popup.evaluate(SHOWN))) throw new Error('A key was timed before its results were drawn.');
    }
  }
  // Or the next opening would recall this search.
  await popup.getByRole('combobox').fill('');
  await settle();
  await browser.closePopup();
  return times;
}

/** From Enter in the popup to the password field's input event, less what the server spent answering. */
export async function fillTime(device, page, server) {
  await page.reload();
  await page.evaluate(
    `void (window.filled = new Promise((done) => pass.addEventListener('input', () => done(${NOW}))))`,
  );
  const popup = await device.popup(page);
  await popup.getByText('This site').waitFor();
  await popup.evaluate(
    `localStorage.clear(); addEventListener('keydown', ({ timeStamp }) => (localStorage.pressedAt = performance.timeOrigin + timeStamp), true)`,
  );
  await settle();
  const before = server.requests.length;
  await popup.keyboard.down('Enter');
  const filledAt = await page.evaluate('filled');
  await settle(200);
  const serverTime = server.requests.slice(before).reduce((sum, { ms }) => sum + ms, 0);
  return filledAt - Number(await device.control.evaluate('localStorage.pressedAt')) - serverTime;
}

/** From the first focus in a page that has just loaded to the largest paint of the menu's frame. */
export async function menuTime(device, url) {
  const page = await device.open(url);
  await page.evaluate(
    `void addEventListener('focusin', ({ timeStamp }) => (window.focusedAt ??= performance.timeOrigin + timeStamp))`,
  );
  await settle();
  await page.click('#user');
  await settle(1000);
  const paintedAt = await (await overlay(page, 'menu')).evaluate(LARGEST_PAINT);
  const time = paintedAt - (await page.evaluate('focusedAt'));
  await page.close();
  return time;
}

export const requestTime = (device, type, payload) =>
  device.control.evaluate(
    async (message) => {
      const began = performance.now();
      const { problem } = await chrome.runtime.sendMessage(message);
      if (problem) throw new Error(problem.code);
      return performance.now() - began;
    },
    { type, payload, answers: [] },
  );

export async function workerHeap(device) {
  const worker = await attachToWorker(device.browser);
  for (let pass = 0; pass < 3; pass++) await worker.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await worker.send('Runtime.getHeapUsage');
  await worker.detach();
  return { workerHeap: usedSize / 1e6, workerBuffers: backingStorageSize / 1e6 };
}

export const BUSY_PAGE = `${'<div><span>text</span><a href="#">link</a><input><b>more</b></div>'.repeat(1000)}<script>
  const rows = [...document.querySelectorAll('div')];
  let turn = 0;
  const timer = setInterval(() => {
    for (let n = 0; n < 10; n++) rows[turn++ % rows.length].firstChild.replaceWith(Object.assign(document.createElement('span'), { textContent: turn }));
  }, 50);
  window.over = new Promise((done) => setTimeout(() => done(clearInterval(timer)), 5000));
</script>`;

/** Main-thread CPU time of every trace event that compiles or runs the extension's script, over the page's life. */
export async function contentScriptTime(browser, url) {
  const page = await browser.context.newPage();
  const chromium = browser.context.browser();
  await chromium.startTracing(page, { categories: ['devtools.timeline', 'v8', 'extensions'] });
  await page.goto(url);
  await page.evaluate('over');
  const { traceEvents } = JSON.parse((await chromium.stopTracing()).toString());
  await page.close();
  const ours = traceEvents.filter(
    ({ args, dur }) =>
      dur && JSON.stringify(args).includes(`chrome-extension://${browser.id}/`) && /content/.test(JSON.stringify(args)),
  );
  const isInside = (inner, outer) =>
    inner !== outer &&
    inner.tid === outer.tid &&
    inner.ts >= outer.ts &&
    inner.ts + inner.dur <= outer.ts + outer.dur &&
    inner.dur < outer.dur;
  const outermost = ours.filter((event) => !ours.some((other) => isInside(event, other)));
  const total = (events) => events.reduce((sum, { tdur, dur }) => sum + (tdur ?? dur) / 1000, 0);
  return { all: total(outermost), afterLoad: total(outermost.filter(({ name }) => name !== 'EvaluateScript')) };
}
