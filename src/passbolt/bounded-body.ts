/** For a reply from outside the transport. Null as soon as it has run past the limit. */
export async function readAtMost(
  body: ReadableStream<Uint8Array<ArrayBuffer>>,
  limit: number,
): Promise<Uint8Array | null> {
  const parts = [];
  let size = 0;
  for await (const part of body) {
    if ((size += part.length) > limit) return null;
    parts.push(part);
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}
