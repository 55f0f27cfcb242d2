import 'webextension-polyfill';

declare module 'webextension-polyfill' {
  namespace Runtime {
    interface MessageSender {
      /** Both browsers give it, though the polyfill's types leave it out. */
      origin?: string;
      /** Chromium alone. */
      documentLifecycle?: string;
    }
  }
}
