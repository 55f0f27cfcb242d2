import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { ListReader } from './list-reader';

const header = { servertime: 1, message: '"body":[{},{', pagination: { count: 3 } };

function read(text, size) {
  const taken = [];
  const reader = new ListReader((rows, given) => {
    expect(given).toEqual(header);
    taken.push(...rows);
  });
  for (let at = 0; at < text.length; at += size) reader.add(text.slice(at, at + size));
  return { taken, rest: reader.rest };
}

const misleading = fc.constantFrom('},{', '"},{"', '\\', '}]}', [{}, {}], { body: [{}, {}] });
const rows = fc.array(fc.dictionary(fc.string(), fc.oneof(misleading, fc.jsonValue({ maxDepth: 2 }))));
const size = fc.integer({ min: 1, max: 300 });

test('the rows taken and the rows left make the list, wherever the text is cut', () => {
  fc.assert(
    fc.property(rows, size, fc.constantFrom(0, 4), fc.boolean(), (body, size, indent, headerFirst) => {
      const text = JSON.stringify(headerFirst ? { header, body, after: [{}, {}] } : { body, header }, null, indent);
      const { taken, rest } = read(text, size);
      const left = JSON.parse(rest);
      expect({ ...left, body: [...taken, ...left.body] }).toEqual(JSON.parse(text));
    }),
  );
});

test('a reply that was cut short is still no JSON', () => {
  fc.assert(
    fc.property(rows, size, fc.nat(), (body, size, cut) => {
      const text = JSON.stringify({ header, body });
      expect(() => JSON.parse(read(text.slice(0, cut % text.length), size).rest)).toThrow();
    }),
  );
});

test('rows are taken before the reply ends', () => {
  const body = Array.from({ length: 100 }, (_, id) => ({ id, permission: { type: 1 } }));
  for (const indent of [0, 4]) {
    const text = JSON.stringify({ header, body }, null, indent);
    expect(read(text.slice(0, text.length / 2), 200).taken.length).toBeGreaterThan(40);
  }
});

test('text that misleads at every cut is not parsed over and over', () => {
  const text = JSON.stringify({ header, body: [{ name: '},{'.repeat(100_000) }] });
  const parse = vi.spyOn(JSON, 'parse');
  read(text, 100);
  expect(parse.mock.calls.length).toBeLessThan(20);
  parse.mockRestore();
});
