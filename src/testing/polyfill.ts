import { vi } from 'vitest';

// The polyfill throws outside an extension. Tests stub `chrome`, which it stands for.
vi.mock('webextension-polyfill', () => ({ default: new Proxy({}, { get: (_, api) => globalThis.chrome?.[api] }) }));
