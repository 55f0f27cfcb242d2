import { Gunzip, Unzip, UnzipInflate } from 'fflate';
import { LatchkeyError } from '../problems/errors';
import { checkEntryCount, checkSize } from './import-limits';

/** Deflate grows at most a thousandfold, so a bomb is noticed within 16 MB of the limit. */
const CHUNK_BYTES = 16 * 1024;

export function concat(...parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

function feed(stream: Gunzip | Unzip, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    stream.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
  }
}

export function gunzip(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const keep = (chunk: Uint8Array) => {
    checkSize((size += chunk.length));
    chunks.push(chunk);
  };
  feed(new Gunzip(keep), bytes);
  return concat(...chunks);
}

/** Every file of an archive by name, with the content of the wanted ones. Declared sizes are not believed. */
export function unzip(bytes: Uint8Array, wanted: (name: string) => boolean): Map<string, Uint8Array | null> {
  const files = new Map<string, Uint8Array | null>();
  let size = 0;
  let unfinished = 0;
  const archive = new Unzip((file) => {
    checkEntryCount(files.set(file.name, null).size);
    if (!wanted(file.name)) return;
    const chunks: Uint8Array[] = [];
    unfinished++;
    file.ondata = (error, chunk, final) => {
      if (error) throw error;
      checkSize((size += chunk.length));
      chunks.push(chunk);
      if (!final) return;
      files.set(file.name, concat(...chunks));
      unfinished--;
    };
    file.start();
  });
  archive.register(UnzipInflate);
  feed(archive, bytes);
  if (unfinished) throw new LatchkeyError('fileDamaged');
  return files;
}
