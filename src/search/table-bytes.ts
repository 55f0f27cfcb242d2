import type { Table } from './table';

// A table on disk: each member's bytes, after their length.

const LENGTH_BYTES = 4;
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function tableToBytes(table: Table): Uint8Array<ArrayBuffer> {
  const members = [
    ...[table.ids, table.texts, table.domains, JSON.stringify(table.folderIds)].map((text) => encoder.encode(text)),
    table.rows.bytes,
    table.rows.ends,
    table.traits.bytes,
    table.traits.ends,
    table.byId,
    table.textEnds,
    table.domainEnds,
    table.folders,
    table.modified,
    table.nameLengths,
    table.digests,
    table.favourites,
    table.grams,
  ];
  const bytes = new Uint8Array(members.reduce((sum, { byteLength }) => sum + LENGTH_BYTES + byteLength, 0));
  let at = 0;
  for (const { buffer, byteOffset, byteLength } of members) {
    new DataView(bytes.buffer).setUint32(at, byteLength);
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), at + LENGTH_BYTES);
    at += LENGTH_BYTES + byteLength;
  }
  return bytes;
}

export function tableFromBytes(buffer: ArrayBuffer): Table {
  let at = 0;
  const next = () => {
    const member = new Uint8Array(buffer, at + LENGTH_BYTES, new DataView(buffer).getUint32(at));
    at += LENGTH_BYTES + member.length;
    return member;
  };
  const text = () => decoder.decode(next());
  // Copies, so that the bytes of the texts are not kept alive beside them.
  const bytes = () => next().slice();
  const numbers = () => new Uint32Array(bytes().buffer);
  return {
    ids: text(),
    texts: text(),
    domains: text(),
    folderIds: JSON.parse(text()) as Table['folderIds'],
    rows: { bytes: bytes(), ends: numbers() },
    traits: { bytes: bytes(), ends: numbers() },
    byId: numbers(),
    textEnds: numbers(),
    domainEnds: numbers(),
    folders: numbers(),
    modified: numbers(),
    nameLengths: numbers(),
    digests: new Float64Array(bytes().buffer),
    favourites: bytes(),
    grams: numbers(),
  };
}
