export const toHex = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

/** Several times faster, where the browser has it. */
const native = Uint8Array as { fromHex?(text: string): Uint8Array<ArrayBuffer> };

export function fromHex(hex: string): Uint8Array<ArrayBuffer> {
  if (native.fromHex) return native.fromHex(hex);
  return new Uint8Array(hex.length / 2).map((_, index) => parseInt(hex.slice(index * 2, index * 2 + 2), 16));
}
