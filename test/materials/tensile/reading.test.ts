import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { flowCurve } from '../../../src/materials/calibration/flow-curve.ts';
import { readTensile } from '../../../src/materials/calibration/tensile/file.ts';
import { InputError } from '../../../src/formats/input-error.ts';
import { MESSAGE_FORM, refusal, tensileTest } from './curves.ts';

const POINTS = tensileTest({ elastic: 12, plastic: 40 });
const HEADER = 'Strain (mm/mm),Stress (MPa)';
const SIZE = { gaugeLength: 80, area: 20 };

const plain = (e, s) => [e, s];
const asTrue = (e, s) => [Math.log1p(e), s * (1 + e)];
const rowsOf = (row = plain, separator = ',', points = POINTS) => points.map(([e, s]) => row(e, s).join(separator));
const fileOf = (header, ...rest) => [header, ...rowsOf(...rest)].join('\n');
const read = (text, options = {}) => readTensile('test.csv', text, options);
const withLine = (line, text) =>
  fileOf(HEADER)
    .split('\n')
    .toSpliced(line - 1, 0, text)
    .join('\n');

function expectPoints(record) {
  expect(record.strain).toHaveLength(POINTS.length);
  POINTS.forEach(([strain, stress], i) => {
    expect(record.strain[i]).toBeCloseTo(strain, 9);
    expect(record.stress[i]).toBeCloseTo(stress, 4);
  });
}

describe('columns and units', () => {
  const german = (value) => value.toLocaleString('de-DE', { maximumFractionDigits: 10 });
  test.each([
    ['no units', fileOf('strain,stress')],
    ['percent without a unit', fileOf('strain,stress', (e, s) => [100 * e, s])],
    ['percent signs', fileOf('Strain,Stress', (e, s) => [`${100 * e}%`, s])],
    ['units after the name', fileOf('stress_GPa,Dehnung in %', (e, s) => [s / 1000, 100 * e])],
    ['ksi', fileOf('Strain (in/in),Stress (ksi)', (e, s) => [e, s / 6.894757293])],
    ['a unit row with a 1', fileOf('Strain,Stress\n1,N/mm²')],
    ['wrapped headers', fileOf('"Strain\n(-)","Stress\n(MPa)"')],
    ['names with spaces between spaces', fileOf('Eng strain (-)   Eng stress (MPa)', plain, '  ')],
    ['true values', fileOf('True strain,True stress [MPa]', asTrue)],
    ['true values by option', fileOf(HEADER, asTrue), { measure: 'true' }],
    ['both measures', fileOf('Tstrain,Tstress,Estrain,Estress', (e, s) => [...asTrue(e, s), e, s])],
    ['other strains', fileOf(`Strain rate,Transverse strain,${HEADER}`, (e, s) => [0.001, -e / 2, e, s])],
    ['a text column', fileOf(`Clock,${HEADER}`, (e, s) => ['2024-03-01 10:00:00', e, s]) + '\nMean,0.1,250'],
    ['no header', rowsOf().join('\n'), { strainColumn: '1', stressColumn: '2' }],
    ['a chosen column', fileOf('Strain 1,Strain 2,Stress', (e, s) => [2 * e, e, s]), { strainColumn: 'strain 2' }],
    ['a corrected unit', fileOf(HEADER, (e, s) => [e, 1e6 * s]), { stressUnit: 'Pa' }],
    ['thousands', fileOf('Weg [mm];Kraft [N]', (e, s) => [german(80 * e), german(20 * s)], ';'), SIZE],
  ])('%s', (_, text, options = {}) => expectPoints(read(text, options)));

  test('an extensometer is preferred to the crosshead', () => {
    const text = fileOf('Déplacement[mm],Force[kN],Déformation[mm]', (e, s) => [90 * e, s / 50, 80 * e]);
    expectPoints(read(text, SIZE));
    expect(read(text, SIZE).strainFromCrosshead).toBe(false);
    expect(read(text, { ...SIZE, extensionColumn: '1' }).strainFromCrosshead).toBe(true);
  });

  test('lines are those of the file, and the notes tell what was skipped', () => {
    const { lines, notes } = read(`Title\n\n${fileOf(HEADER)}\n0.4,\nRm,316`);
    expect([lines[0], lines.at(-1)]).toEqual([4, 56]);
    expect(notes.join(' ')).toMatch(/column 1 "Strain.*column 2 "Stress.*line 1 above.*lines 57 to 58 below/);
  });
});

describe('refusals', () => {
  const rising = tensileTest({ elastic: 12, plastic: 40, end: 0.2 });
  const forces = fileOf('Stroke (mm),Load (N)', (e, s) => [80 * e, 20 * s]);
  test.each([
    ['an empty file', '', /:1: has no rows/],
    ['a word for a number', withLine(20, '0.01,oops'), /:20: "oops" in column 2/],
    ['a word in the first row', withLine(2, 'oops,0'), /:2: "oops" in column 1/],
    ['a row of gaps', withLine(4, 'NaN,NaN'), /:4: "NaN"/],
    ['a remark', withLine(53, 'paused'), /:53: "paused"/],
    ['an empty cell', withLine(20, ',250'), /:20: column 1 .* is empty/],
    ['two tests', `${fileOf(HEADER)}\n${fileOf(HEADER)}`, /:55: text interrupts/],
    ['two strains', fileOf('Strain 1,Strain 2,Stress', (e, s) => [e, e, s]), /"Strain 1".*"Strain 2".*--strain-column/],
    ['unknown names', fileOf('a,b'), /"a".*"b".*--strain-column/],
    ['a missing column', fileOf(HEADER), /"7" is none of/, { stressColumn: '7' }],
    ['plastic strain', fileOf('Plastic strain,Stress'), /total strain/, { strainColumn: '1' }],
    ['an unknown unit', fileOf('Strain,Stress (t/cm2)'), /"t\/cm2".*--stress-unit/],
    ['two units', fileOf(`${HEADER}\n%,MPa`), /"mm\/mm or %".*--strain-unit/],
    ['force without a unit', fileOf('Strain,Force'), /--force-unit/, SIZE],
    ['no gauge length', forces, /--gauge-length/, { area: 20 }],
    ['no area', forces, /--area/, { gaugeLength: 80 }],
    ['Pa labelled MPa', fileOf(HEADER, (e, s) => [e, 1e6 * s]), /--stress-unit/],
    ['GPa labelled MPa', fileOf(HEADER, (e, s) => [e, s / 1000]), /--stress-unit/],
    ['percent labelled plain', fileOf(HEADER, (e, s) => [100 * e, s]), /--strain-unit %/],
    ['ksi without a unit', fileOf('Strain,Stress', (e, s) => [e, s / 6.895]), /--stress-unit/],
    ['a curve without a maximum', fileOf(HEADER, asTrue, ',', rising), /--measure/],
    ['half a true header', fileOf('Strain,True stress', asTrue), /--measure/],
    ['a title that says true', `True stress-strain curve\n${fileOf(HEADER, asTrue)}`, /--measure/],
    ['a measure against the header', fileOf('Eng strain,Eng stress'), /Leave out --measure/, { measure: 'true' }],
    ['decimal commas between commas', `${HEADER}\n${rowsOf().join('\n').replaceAll('.', ',')}`, /:3: has 4 cells/],
    ['mixed decimal marks', withLine(20, '"0,01",250'), /:20: .*decimal point/],
    ['a doubtful mark', fileOf('Weg [um];Kraft [N]', () => ['1.250', '2.500'], ';'), /--decimal/, SIZE],
  ])('%s', (_, text, message, options = {}) => expect(refusal(() => read(text, options))).toMatch(message));
});

describe('properties', () => {
  const settings = { seed: 1, numRuns: 100 };

  test('every layout gives the same record', () => {
    const layouts = fc.record({
      separator: fc.constantFrom(',', ';', '\t', '   '),
      newline: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
      names: fc.constantFrom(['Strain', 'Stress'], ['Déformation', 'Contrainte'], ['DEHNUNG', 'SPANNUNG']),
      units: fc.constantFrom('()', '[]', 'row'),
      above: fc.constantFrom([], [['Tensile test']], [['Width', 'Thickness'], ['mm', 'mm'], [20, 1.5], []]),
      below: fc.constantFrom(
        [],
        [[], ['Maximum', 316.5]],
        [
          ['Rm', 'Rp'],
          [316, 208],
        ],
      ),
      ...Object.fromEntries(['comma', 'quotes', 'trailing', 'declared', 'percent'].map((key) => [key, fc.boolean()])),
    });
    const check = ({ separator, newline, names, units, above, below, comma, quotes, trailing, declared, percent }) => {
      const unitRow = [percent ? '%' : 'mm/mm', 'MPa'];
      const header =
        units === 'row' ? [names, unitRow] : [names.map((n, i) => `${n} ${units[0]}${unitRow[i]}${units[1]}`)];
      const cell = (value) => {
        const text = comma ? String(value).replace('.', ',') : String(value);
        return quotes || text.includes(separator) ? `"${text}"` : text;
      };
      const rows = [...above, ...header, ...POINTS.map(([e, s]) => [percent ? 100 * e : e, s]), ...below];
      const lines = rows.map((row) => row.map(cell).join(separator) + (trailing ? separator : ''));
      expectPoints(read([...(declared ? [`sep=${separator[0]}`] : []), ...lines].join(newline)));
    };
    fc.assert(fc.property(layouts, check), settings);
  });

  test('garbage is refused', () => {
    const pieces = fc.constantFrom(...'0 1 25 . , ; " - e % ( ) Strain Stress MPa sep='.split(' '), '\n', '\t', ' ');
    const texts = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: pieces, size: 'medium' }));
    fc.assert(
      fc.property(texts, (text) => void refusal(() => read(text))),
      settings,
    );
  });

  test('a damaged test is refused, or gives a finite curve', () => {
    const damage = fc.array(fc.tuple(fc.nat(52), fc.nat(1), fc.integer({ min: -30, max: 30 })), { size: 'medium' });
    const check = (changes, length, modulus) => {
      const points = POINTS.map((point) => [...point]);
      for (const [row, column, factor] of changes.slice(0, length)) points[row][column] *= factor / 10;
      try {
        const curve = flowCurve('test.csv', read(fileOf(HEADER, plain, ',', points)), { modulus });
        expect([curve.modulus, ...curve.plasticStrain, ...curve.trueStress].every(Number.isFinite)).toBe(true);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(MESSAGE_FORM);
      }
    };
    fc.assert(fc.property(damage, fc.nat(30), fc.constantFrom(undefined, 2e5), check), settings);
  });
});
