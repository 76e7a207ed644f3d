import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readArchive, writeArchive } from '../../src/formats/archive.ts';
import { bytesOf, jsonChunks } from '../../src/formats/chunks.ts';

test('texts and bytes are joined in their order, as UTF-8', () => {
  const long = 'é'.repeat(50_000);
  const bytes = bytesOf(['a', Uint8Array.of(98), long, '', '✓']);
  expect(Buffer.from(bytes).toString()).toBe(`ab${long}✓`);
});

test('JSON in pieces is what JSON.stringify gives', () => {
  const awkward = ['x'.repeat(5000), '\0', 'a"\0', undefined, NaN];
  fc.assert(
    fc.property(fc.jsonValue(), (value) => {
      const whole = { value, awkward, absent: undefined };
      expect([...jsonChunks(whole)].join('')).toBe(JSON.stringify(whole));
    }),
  );
});

test('an archive keeps each list to the last bit, in the narrowest type that can', () => {
  const long = Array.from({ length: 20_000 }, (_, i) => i);
  const cases = [
    [[0, 255], Uint8Array],
    [long, Uint16Array],
    [[65_536], Float32Array],
    [[-0, 1], Float32Array],
    [[-1, 0.5, NaN, Infinity], Float32Array],
    [[1, 0.1], Float64Array],
  ];
  const lists = Object.fromEntries(cases.map(([values], i) => [i, () => values]));
  const bytes = bytesOf(writeArchive({ kind: 'trial', format: 1, description: 'µ'.repeat(2000), lists }));
  const read = readArchive({ name: 'trial', bytes }, 'trial', 1);
  expect(read.description).toBe('µ'.repeat(2000));
  cases.forEach(([values, Type], i) => expect(read.lists[i]).toStrictEqual(Type.from(values)));
});
