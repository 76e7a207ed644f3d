import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Table } from '../../../src/compute/table.ts';
import { Draft } from '../../../src/sheet/remesh/draft.ts';
import { join } from '../../../src/sheet/remesh/refine.ts';
import { descendantsOf, rimEdges } from '../../../src/mesh/mesh.ts';
import { meshBlank } from '../../../src/mesh/generate/structured.ts';
import { volumeOf } from '../../../src/sheet/shape.ts';
import { nodePairsOf } from '../../../src/sheet/sheet.ts';
import { aluminium, ELEMENT_NAMES, specimen } from '../../support/specimens.ts';
import { massOf, refined, rolled, square } from './sheets.ts';

const disc = meshBlank({ outline: { type: 'circle', diameter: 40 }, elementSize: [6, 6], symmetry: 'none' });
const DISC = specimen(disc, { element: 'q1sts' });
/** For each of up to four rounds, which elements are split. */
const rounds = fc.array(fc.integer({ min: 3, max: 17 }), { minLength: 1, maxLength: 4 });
const everyNth = (steps) => steps.map((step) => (_, i) => i % step === 1);
const SEEDED = { seed: 8, numRuns: 10 };

function momentumOf({ mesh, blocks, velocities }) {
  const masses = blocks[0].state.column('reference.mass');
  const of = (axis) =>
    mesh.cells.flatMap((quad, i) => quad.map((k) => (masses[i] * velocities.get(k).position[axis]) / 4));
  return [0, 1, 2].map((axis) => of(axis).reduce((a, b) => a + b));
}

/** Each number of the history is a different one, and differs from element to element. */
function withHistory(sheet) {
  const blocks = sheet.blocks.map((block) => {
    const state = new Table(block.state.layout, block.state.rows, block.state.data.slice());
    for (const column of [...state.layout.field('points'), ...state.layout.field('hourglass')])
      for (let row = 0; row < state.rows; row++)
        state.data[state.layout.indexOf(row, column)] = 2 + Math.sin(column * row + column);
    return { ...block, state };
  });
  return { ...sheet, blocks };
}

describe('splitting', () => {
  test('keeps the mass, the momentum and the volume of a flat sheet to round-off', () => {
    const velocities = nodePairsOf(
      disc.points.map(([x, y]) => ({
        position: [3 + x * y, Math.exp(y / 9), 5],
        director: [0, 0, 0],
      })),
    );
    const moving = { ...DISC, velocities };
    fc.assert(
      fc.property(rounds, (steps) => {
        const sheet = refined(moving, ...everyNth(steps));
        expect(massOf(sheet) / massOf(moving)).toBeCloseTo(1, 13);
        expect(volumeOf(sheet) / volumeOf(moving)).toBeCloseTo(1, 13);
        momentumOf(sheet).forEach((value, axis) => expect(value / momentumOf(moving)[axis]).toBeCloseTo(1, 12));
      }),
      SEEDED,
    );
  });

  test('leaves neighbours within one split of each other, and the rim as long as it was', () => {
    const rimLength = (mesh) =>
      rimEdges(mesh).reduce(
        (sum, [a, b]) => sum + Math.hypot(...mesh.points.get(a).map((x, i) => x - mesh.points.get(b)[i])),
        0,
      );
    fc.assert(
      fc.property(rounds, (steps) => {
        const { mesh } = refined(DISC, ...everyNth(steps));
        // Any edge that meets neither one of its own size nor two halves would count as rim.
        expect(rimLength(mesh)).toBeCloseTo(rimLength(disc), 9);
        const hanging = new Set(mesh.hanging.map(([point]) => point));
        expect(mesh.hanging.some(([, from, to]) => hanging.has(from) || hanging.has(to))).toBe(false);
      }),
      SEEDED,
    );
  });

  test('puts new nodes on the curved surface, which adds an eighth of the square of the turn to the volume', () => {
    const [radius, turn] = [20, 0.15];
    const bent = rolled(square(12, radius * turn), radius);
    const sheet = refined(bent, () => true);
    for (const { position, director } of sheet.positions) {
      // The chord lies 0.056 mm inside.
      expect(Math.abs(Math.hypot(position[0], position[2] - radius) - radius)).toBeLessThan(1e-4);
      expect(Math.hypot(...director)).toBeCloseTo(0.5, 12);
    }
    expect(volumeOf(sheet) / volumeOf(bent) - 1).toBeCloseTo(turn ** 2 / 8, 4);
  });

  test('hands a set of nodes on to those between them', () => {
    const plate = square(8, 4);
    const left = plate.mesh.points.flatMap(([x], i) => (x === -4 ? [i] : []));
    const { mesh } = refined(
      plate,
      () => true,
      ([, y]) => y > 0,
    );
    expect(descendantsOf(mesh, left).map((point) => mesh.points.get(point)[0])).toEqual(Array(7).fill(-4));
  });
});

describe.each(ELEMENT_NAMES)('the history of %s', (element) => {
  const kinematic = {
    type: 'chaboche',
    terms: [
      { C: 900, gamma: 9 },
      { C: 90, gamma: 1 },
    ],
  };
  const material = aluminium({ kinematic, rate: { type: 'power', m: 0.01, referenceRate: 1 } });
  const formed = withHistory(specimen(disc, { element, material }));
  const split = refined(formed, () => true);

  test("goes to each child: the material's as it is, and the hourglass state smaller", () => {
    const [before, after] = [formed.blocks[0].state, split.blocks[0].state];
    for (const child of [0, 5, 42]) {
      expect(after.get(child, 'points')).toEqual(before.get(child >> 2, 'points'));
      const shares = after.get(child, 'hourglass').map((value, i) => value / before.get(child >> 2, 'hourglass')[i]);
      expect(new Set(shares)).toEqual(new Set([0.5, 0.25]));
    }
  });

  test('comes back when the children are joined again', () => {
    const draft = new Draft(split);
    expect(join(draft, () => true)).toBe(disc.cells.length);
    const { sheet } = draft.finish();
    expect(sheet.positions.length).toBe(disc.points.length);
    for (const record of ['reference', 'points', 'hourglass']) {
      const expected = formed.blocks[0].state.get(7, record);
      sheet.blocks[0].state.get(7, record).forEach((value, i) => expect(value).toBeCloseTo(expected[i], 12));
    }
  });
});
