/** Exports of real testing machines, from the folder that PRESSWORK_DATA names. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { flowCurve } from '../../src/materials/calibration/flow-curve.ts';
import { readTensile } from '../../src/materials/calibration/tensile/file.ts';
import { decodeText } from '../../src/formats/text.ts';
import { calibrate } from '../../src/index.ts';

function read(name, options = {}) {
  const folder = process.env.PRESSWORK_DATA;
  if (!folder) throw new Error('Set PRESSWORK_DATA to the folder that holds tensile/.');
  const record = readTensile(name, decodeText(readFileSync(join(folder, 'tensile', name))), options);
  return { ...record, curve: flowCurve(name, record, {}) };
}

const rowOfLargest = (values) => values.indexOf(Math.max(...values)) + 1;
const expectNear = (value, expected, share = 1e-5) => expect(Math.abs(value / expected - 1)).toBeLessThan(share);

test('NIST aluminium sheet in tension, compression and tension', () => {
  const name = 'nist-aa6xxx-t4-tension-compression.csv';
  const { strain, stress, curve } = read(name);
  expect(strain).toHaveLength(2087);
  expectNear(strain[456], 0.0518337);
  expectNear(stress[839], -304.778);
  expect(rowOfLargest(stress)).toBe(1913);
  expectNear(strain[1912], 0.198946);
  expectNear(strain.at(-1), 0.262425);
  expectNear(curve.tensileStrength, 316.746);
  expectNear(curve.modulus, 70_000, 0.05);
  expectNear(curve.uniformElongation, 0.198946, 0.1);
  const path = curve.cyclic.strain;
  expectNear(
    path.find((value, i) => value > 0.01 && path[i + 1] < value),
    Math.log1p(0.0518337),
    0.002,
  );

  const fromTrue = read(name, { measure: 'true' });
  expect(fromTrue.notes.join()).toMatch(/Tstrain.*Tstress/);
  stress.forEach((value, i) => expect(fromTrue.stress[i]).toBeCloseTo(value, 6));
  strain.forEach((value, i) => expect(fromTrue.strain[i]).toBeCloseTo(value, 9));
});

// The files do not give the specimen's size; any plausible one serves to get force and travel back.
test.each([
  ['shimadzu-quoted.csv', 20, 22387, 8341.12, 14465, true, [22387, 18.6538]],
  ['walter-bai-semicolon.csv', 10, 1667, 6122.19, 1276, false, [1663, 5.8243]],
  ['walter-bai-latin1.csv', 300, 7326, 197122, 4432, true, [1, 1.59557]],
])('%s', (name, area, rows, peak, peakRow, crosshead, [row, extension]) => {
  const { strain, stress, strainFromCrosshead, curve } = read(name, { gaugeLength: 100, area });
  expect(strain).toHaveLength(rows);
  expect(rowOfLargest(stress)).toBe(peakRow);
  expect(strainFromCrosshead).toBe(crosshead);
  expectNear(100 * strain[row - 1], extension);
  expectNear(area * curve.tensileStrength, peak);
  expect(curve.cyclic).toBeUndefined();
});

test.each(['armstrong-frederick', 'chaboche', 'yoshida-uemori'])(
  '%s follows the NIST reversal test to 3 %% of its strength',
  async (hardening) => {
    const file = join(process.env.PRESSWORK_DATA, 'tensile', 'nist-aa6xxx-t4-tension-compression.csv');
    expect((await calibrate([file], { hardening })).misfit.stress.rms).toBeLessThan(0.03 * 316.746);
  },
);
