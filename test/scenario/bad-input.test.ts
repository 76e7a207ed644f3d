import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { decodeText } from '../../src/formats/text.ts';
import { check, InputError } from '../../src/index.ts';
import { readScenario } from '../../src/platform/files.ts';
import { readQuantity } from '../../src/input/units.ts';
import { CUP_TEXT, PLATES } from '../support/scenarios.ts';

const lineOf = (text, piece) => text.slice(0, text.lastIndexOf(piece)).split('\n').length;

test.each([
  ['thickness: 1.6', 'thikness: 1.6', /unknown key\. Did you mean "thickness"\?/],
  ['thickness: 1.6', 'thickness: -1.6', /must be positive/],
  ['thickness: 1.6', 'thickness: 1,6', /has a comma\. Write a decimal point/],
  ['thickness: 1.6', 'thickness: 1.6 m', /Check the units/],
  ['thickness: 1.6', 'thickness: .nan', /expected a length/],
  ['diameter: 158.76', 'diameter: 158,76', /write a decimal point/],
  ['22.2 kN', '22.2 MPa', /"MPa" is not a unit of force\. Write a number and one of N, kN/],
  ['2700 kg/m3', '2700', /a density needs its unit/],
  ['2700 kg/m3', '2700 g/cm3', /Check the unit/],
  ['E: 70.5 GPa', 'E: 70.5', /Bare numbers are MPa/],
  ['r45: 1.5769', 'r45: -1', /must be positive/],
  ['type: hill48', 'type: hil48', /Did you mean "hill48"\?/],
  ['element: q1sts', 'element: shb8p', /Did you mean "shb8ps"\?/],
  ['diameter: 97.46', 'diameter: 105', /does not pass through "die".*at most 98\.28 mm/],
  ['noseRadius: 12.7', 'noseRadius: 60', /at most half the diameter/],
  ['noseRadius: 12.7', 'noseRadius: 12.7, offset: [1, 0, 0]', /breaks the blank's symmetry/],
  ['move: { punch: 70 }', 'move: { pnch: 70 }', /there is no tool "pnch"\. Did you mean "punch"\?/],
  ['move: { punch: 70 }', 'move: { holder: 70 }', /also has a force/],
  ['move: { punch: 70 }', 'massScaling: none', /Add a duration/],
  ['elementSize: 2.5', 'elementSize: 0.001', /elements, but there is memory for .* Use [\d.]+ mm or more/],
  ['elementSize: 2.5', 'elementSize: [2, 3]', /a circle takes one size/],
  ['elementSize: 2.5', 'thicknessPoints: 16', /at most 15/],
  ['symmetry: quarter', 'thickness: 2', /unique.*Remove one/],
  ['format: 1', 'format: 2', /Install a newer Presswork/],
  ['earing: { type', '../x: { type', /Rename it/],
  ['earing: { type', 'History: { type', /Rename the measure/],
  ['earing: { type', '__proto__: { type', /Rename it/],
])('"%s" written as "%s" is refused at its line', async (right, wrong, message) => {
  const text = CUP_TEXT.replace(right, wrong);
  const error = await check({ text, name: 'cup.yaml' }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message.split('\n')[0]).toMatch(message);
  expect(error.message).toMatch(new RegExp(`^cup\\.yaml:${lineOf(text, wrong)}: `));
});

test.each([
  ['blank.elementSise=2', /\(--set blank\.elementSise=2\).*Did you mean "elementSize"/],
  ['stages.3.steps=2', /the list has items 0 to 0/],
  ['friction', /write KEY=VALUE/],
  ['friction.static=1', /inside a plain value/],
  ['stages.0.drive.grip.y=1', /leaves y free/],
  ['stages.0.drive.constructor.x=1', /there is no support "constructor"/],
  ['supports.other={where: all}', /also held by other/],
  ['supports.grip.where={x: [50, 60]}', /holds no node/],
  ['stages.0.force.lower=1 kN', /nothing holds the pair/],
  ['stages.0.minGap=5', /is wider than the 1 mm/],
])('--set %s is refused', async (setting, message) => {
  await expect(check({ text: PLATES }, { set: [setting] })).rejects.toThrow(message);
});

test('elements that are too coarse for a radius get a warning', async () => {
  const { warnings } = await check({ text: CUP_TEXT }, { set: ['blank.elementSize=10'] });
  expect(warnings[0]).toMatch(/too coarse for the 12\.7 mm radius of "punch".*Use 2\.5 mm or less/);
});

test('an alias bomb is refused', () => {
  const levels = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${Array(9).fill(`*a${i}`)}]`);
  expect(() => readScenario('bomb.yaml', [], ['a0: &a0 [1]', ...levels].join('\n'))).toThrow(InputError);
});

test.each([
  ['a: 1\nb: ' + '['.repeat(1_000_000), /big.yaml:2: is nested more than 64 deep/],
  ['- '.repeat(1_000_000), /big.yaml:1: is nested more than 64 deep/],
  ['a: [' + '1,'.repeat(600_000) + ']', /more than 500,000 keys and values/],
])('a text beyond the limits is refused before it is parsed (%#)', (text, message) => {
  expect(() => readScenario('big.yaml', [], text)).toThrow(message);
});

test('a damaged scenario is read or refused, and nothing else', () => {
  const edit = fc.tuple(
    fc.nat(CUP_TEXT.length),
    fc.nat(12),
    fc.constantFrom('', ' ', '\n', '\t', ':', '{', ']', '-', '*x', '&x', '!', '"', '0', '~'),
  );
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
    const text = edits.reduce((old, [at, cut, insert]) => old.slice(0, at) + insert + old.slice(at + cut), CUP_TEXT);
    try {
      expect(readScenario('cup.yaml', [], text).data.blank.thickness).toBeGreaterThan(0);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/^cup\.yaml:\d+: /);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test.each([
  ['JSON', Buffer.from(JSON.stringify(parse(CUP_TEXT), undefined, '\t'))],
  ['CRLF and a byte-order mark', Buffer.from(`\ufeff${CUP_TEXT.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\ufeff${CUP_TEXT}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(CUP_TEXT, 'utf16le').swap16()],
  ['Latin-1', Buffer.from(CUP_TEXT.replace('kg/m3', 'kg/m³'), 'latin1')],
])('a scenario saved as %s reads the same', (_, bytes) => {
  expect(readScenario('cup', [], decodeText(bytes)).data).toEqual(readScenario('cup', [], CUP_TEXT).data);
});

test.each([
  ['1 in', 'length', 25.4],
  ['800µm', 'length', 0.8],
  ['1 ksi', 'stress', 6.894757],
  ['3 N/mm²', 'stress', 3],
  ['2.2e1\u00a0kN', 'force', 22_000],
  ['7.85 g/cm^3', 'density', 7.85e-9],
  ['10 %', 'number', 0.1],
])('%s is read as a %s', (text, dimension, value) => {
  expect(readQuantity(text, dimension) / value).toBeCloseTo(1, 6);
});

test.each(['10² mm', '1 000 mm', '1.000,5', '5 mPa', '1e999'])('%s is not guessed at', (text) => {
  expect(readQuantity(text, 'length')).toHaveProperty('problem');
});
