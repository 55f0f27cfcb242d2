import { ignore } from '../../primitives/async';

export type Challenge = chrome.webRequest.OnAuthRequiredDetails;

/** The polyfill has no form of this event that can wait for an answer in Chromium. */
export function authChallenges(
  answer: (challenge: Challenge) => Promise<{ username: string; password: string } | undefined>,
) {
  const event = chrome.webRequest.onAuthRequired;
  const listener: Parameters<typeof event.addListener>[0] = (challenge, reply) => {
    void answer(challenge)
      .catch(ignore)
      .then((authCredentials) => reply?.(authCredentials ? { authCredentials } : {}));
    return undefined;
  };
  return {
    listen(): void {
      if (!event.hasListener(listener))
        event.addListener(listener, { urls: ['http://*/*', 'https://*/*'] }, ['asyncBlocking']);
    },
    stop: () => event.removeListener(listener),
  };
}
