import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeDxf } from '../../src/formats/dxf/outline.ts';
import { InputError } from '../../src/formats/input-error.ts';
import { readOutline } from '../../src/formats/outline-files.ts';
import { boxOf, enclosedArea } from '../../src/geometry/polygons.ts';
import { blankOf } from '../support/blanks.ts';

const read = (name, text, options) => readOutline({ name, bytes: Buffer.from(text) }, options);
const areaOf = ({ loops }) => enclosedArea(loops.map(({ points }) => points));
const section = (name, groups) => `0 SECTION 2 ${name} ${groups} 0 ENDSEC `;
const dxf = (entities, before = '') => `${before}${section('ENTITIES', entities)}0 EOF`.replace(/\s+/g, '\n');
const line = (x, y, u, v) => `0 LINE 8 CUT 10 ${x} 20 ${y} 11 ${u} 21 ${v} `;

const HALF = Math.SQRT1_2;
const SLOT = `${line(0, 0, 10, 0)} 0 ARC 8 CUT 10 0 20 2 40 2 50 90 51 270 ${line(0, 4, 10, 4)} 0 ARC 8 CUT 10 10 20 2 40 2 50 -90 51 90 `;
const BULGED = '0 LWPOLYLINE 90 4 70 1 10 0 20 0 91 1 10 10 20 0 42 1 10 10 20 4 10 0 20 4 42 -0.41421356 ';
const OLD = '0 POLYLINE 70 1 0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 4 20 0 0 SEQEND ';
const SPLINE = `0 SPLINE 71 2 73 3 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 ${HALF} 41 1 10 3 20 0 10 3 20 3 10 0 20 3 ${line(0, 3, 0, 0)}${line(0, 0, 3, 0)}`;
const BLOCKS = section('BLOCKS', '0 BLOCK 2 Hole 10 1 20 0 0 CIRCLE 8 0 10 2 20 0 40 1 0 ENDBLK');
const INSERT = '0 INSERT 2 HOLE 10 5 20 5 41 2 42 3 50 90 ';

test.each([
  ['lines and arcs in any order', dxf(SLOT), 40 + 4 * Math.PI, [-2, 0, 12, 4]],
  ['bulges', dxf(BULGED), 40 + 2 * Math.PI - (2 * Math.PI - 4), [0, 0, 12, 4]],
  ['an old polyline', dxf(OLD), 2 * Math.PI, [0, -2, 4, 0]],
  ['a circle that faces down', dxf('0 CIRCLE 10 5 20 1 40 1 210 0 220 0 230 -1'), Math.PI, [-6, 0, -4, 2]],
  [
    'half an ellipse',
    dxf(`0 ELLIPSE 10 0 20 0 11 0 21 4 40 0.5 41 0 42 ${Math.PI} ${line(0, 4, 0, -4)}`),
    4 * Math.PI,
    [-2, -4, 0, 4],
  ],
  ['a rational spline', dxf(SPLINE), (9 * Math.PI) / 4, [0, 0, 3, 3]],
  ['a scaled and turned block', dxf(INSERT, BLOCKS), 6 * Math.PI, [2, 5, 8, 9]],
])('DXF: %s', (_, text, area, box) => {
  const outline = read('a.DXF', text);
  const { min, max } = boxOf(outline.loops[0].points);
  expect(areaOf(outline) / area).toBeCloseTo(1, 4);
  expect([...min, ...max]).toEqual(box.map((value) => expect.closeTo(value, 4)));
});

test('DXF: units, layers, and what is left out', () => {
  const text = dxf(
    `${SLOT}${line(10, 0, 0, 0)} 0 TEXT 8 CUT 1 Hello 0 LINE 8 AXIS 10 0 20 2 11 9 21 2`,
    section('HEADER', '9 $INSUNITS 70 1'),
  );
  expect(read('a.dxf', text, { layer: 'cut' })).toMatchObject({
    unit: 25.4,
    layers: ['CUT', 'AXIS'],
    ignored: ['1 entity of type TEXT is not used.', '1 entity drawn twice is not used.'],
  });
  expect(() => read('a.dxf', text)).toThrow(/a\.dxf:\d+: LINE ends at \(9, 2\).*layer \(CUT, AXIS\)/);
  expect(() => read('a.dxf', text, { layer: 'x' })).toThrow(/no curves on the layer "x"/);
});

test('what writeDxf writes is read back', () => {
  const loops = [
    [
      [0, 0],
      [1e-7, 9],
      [-12.123456789, 9],
    ],
    [
      [-2, 7],
      [-3, 7],
      [-2, 8],
    ],
  ];
  expect(read('a.dxf', writeDxf(loops))).toMatchObject({ unit: 1, loops: loops.map((points) => ({ points })) });
});

const HOLED = 'x,y\n0,0\n10,0\n10,5.5\n0,5.5\n0,0\n\n1,1\n2,1\n2,3\n';

test.each([
  [HOLED, 54, undefined],
  ['0 0\n10 0\n10 5.5\n', 27.5, undefined],
  ['Blank 7\r\nNo;Y [in];X [in]\r\n1;0;0\r\n2;0;10\r\n3;5,5;10\r\n', 27.5, 25.4],
  ['x\ty\tz\nm\tm\tm\n0\t0\t2\n1e1\t0\t2\n10\t5.5\t2\n', 27.5, 1000],
])('CSV: %j', (text, area, unit) => {
  const outline = read('a.csv', text);
  expect([areaOf(outline), outline.unit]).toEqual([area, unit]);
});

test.each([
  ['a.dxf', '', /a\.dxf:1: is empty/],
  ['a.dxf', dxf(SLOT).slice(0, 90), /ends in the middle/],
  ['a.dxf', dxf(line(0, 0, '1,5', 0)), /a\.dxf:14: LINE has "1,5"/],
  ['a.dxf', dxf(BULGED.replace('90 4', '90 5')), /should have 5 points/],
  ['a.dxf', dxf('0 CIRCLE 10 5 20 1 40 1 210 1 220 0 230 0'), /xy plane/],
  ['a.dxf', dxf(INSERT, section('BLOCKS', `0 BLOCK 2 Hole ${INSERT} 0 ENDBLK`)), /nests blocks/],
  ['a.dxf', dxf(`${INSERT} 70 30000 71 30000`, BLOCKS), /beyond 500,000 points/],
  ['a.dxf', 'AutoCAD Binary DXF\r\n', /binary/],
  ['a.csv', 'x,y\n0,0\n10,0\nten,5\n0,5\n', /a\.csv:4: "ten"/],
  ['a.csv', 'x,y\n0,0\n10,0\n10,5\n4', /a\.csv:5: holds a number/],
  ['a.csv', 'n/a,0\n10,0\n10,5\n0,5', /a\.csv:1: holds a number/],
  ['a.csv', 'angle,radius\n0,5\n120,5\n240,5\n', /a\.csv:1: has 0 columns named x/],
  ['a.csv', 'x [ft],y [ft]\n0,0\n10,0\n10,5\n', /"ft" is no unit/],
  ['a.csv', '1,0,0\n2,10,0\n3,10,5\n', /a\.csv:3: z changes/],
  ['a.csv', HOLED.replace('0,0\n\n', '\n'), /a\.csv:7: follows an empty row/],
])('%s is refused: %j', (name, text, message) => {
  expect(() => read(name, text)).toThrow(message);
});

test('a damaged file is meshed or refused, and nothing else', () => {
  const samples = [
    ...[SLOT, BULGED, OLD, SPLINE].map((each) => ['a.dxf', dxf(each)]),
    ['a.dxf', dxf(INSERT, BLOCKS)],
    ['a.csv', HOLED],
  ];
  const word = fc.constantFrom(
    '',
    '0',
    '-1',
    '1',
    '2',
    '3',
    '10',
    '40',
    '42',
    '0.001',
    '1e11',
    '1e-300',
    'NaN',
    'x',
    '\n',
    'VERTEX',
  );
  const edits = fc.array(fc.tuple(fc.nat(), word), { minLength: 1, maxLength: 3 });
  const property = fc.property(fc.constantFrom(...samples), edits, ([file, text], changes) => {
    const words = text.split(/([\n,])/);
    for (const [place, own] of changes) words[2 * (place % (words.length >> 1))] = own;
    try {
      const { mesh } = blankOf({ outline: { type: 'file', file }, thickness: 0.1 }, { [file]: words.join('') });
      expect(mesh.points.data.every(Number.isFinite)).toBe(true);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 150) });
});
