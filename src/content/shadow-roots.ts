import type { ShadowOf } from '../forms/detect/types';

type FirefoxElement = Element & { openOrClosedShadowRoot: ShadowRoot | null };

/** Each browser has a way of its own, and the polyfill knows neither. */
export const shadowOf: ShadowOf = (element) => {
  if (import.meta.env.MODE === 'firefox') return (element as FirefoxElement).openOrClosedShadowRoot;
  // After an update of the extension this script lingers in open tabs, and the call would throw.
  return element instanceof HTMLElement && chrome.runtime?.id ? chrome.dom.openOrClosedShadowRoot(element) : null;
};
