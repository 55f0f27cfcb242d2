import type { Shelf } from '../store/shelf';

export function memoryShelf(): Shelf {
  const records = new Map<string, unknown>();
  return {
    get: async (name) => records.get(name),
    put: async (name, record) => void records.set(name, record),
    names: async (prefix) => [...records.keys()].filter((name) => name.startsWith(prefix)),
    clear: async (prefix) =>
      [...records.keys()].filter((name) => name.startsWith(prefix)).forEach((name) => records.delete(name)),
  };
}
