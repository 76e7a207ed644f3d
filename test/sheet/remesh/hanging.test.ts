import { describe, expect, test } from 'vitest';
import { symmetrySupports } from '../../../src/sheet/supports.ts';
import { release } from '../../../src/solvers/implicit/release.ts';
import { device, platform } from '../../support/devices.ts';
import { aluminium, E, ELEMENT_NAMES, NU, specimen, start } from '../../support/specimens.ts';
import { refined, square } from './sheets.ts';

const ELASTIC = aluminium({ hardening: { type: 'linear', Y0: 1e5, H: 0 } });
const STRAIN = 0.002;

/** A quarter of a plate, with skewed elements in three sizes. */
function patch(element) {
  const { mesh } = square(12, 2, { symmetry: 'quarter' });
  const isInner = (value) => value > 0 && value < 6;
  const points = mesh.points.map(([x, y]) =>
    isInner(x) && isInner(y) ? [x + 0.4 * Math.sin(3 * y + x), y + 0.4 * Math.cos(2 * x)] : [x, y],
  );
  const first = specimen({ ...mesh, points }, { element, material: ELASTIC, points: 2 });
  const right = points.flatMap(([x], nodePair) => (x === 6 ? [nodePair] : []));
  const grip = {
    nodePairs: right,
    held: [true, false, false],
    directorHeld: [true, false, false],
    travel: [6 * STRAIN, 0, 0],
  };
  return {
    sheet: refined(
      first,
      ([x, y]) => x + y < 6.5 || x > 4.5,
      ([x, y]) => Math.hypot(x - 2, y - 2) < 1.2,
    ),
    grip,
  };
}

async function pulled({ sheet, grip }, kind, steps) {
  const integrator = await start(sheet, { supports: [grip] }, kind);
  await integrator.advance(steps, 1);
  return integrator.sheetAt(await integrator.snapshot());
}

function worstStress({ blocks: [{ state }] }, expected) {
  const misses = Array.from({ length: state.rows }, (_, row) =>
    state.get(row, 'points[0].stress').map((value, i) => Math.abs(value - (i === 0 ? expected : 0))),
  );
  return Math.max(...misses.flat()) / (E * STRAIN);
}

describe.each(ELEMENT_NAMES)('a patch of %s with hanging nodes', (element) => {
  const given = patch(element);

  test('takes a uniform stress, and springs back to its first shape', async () => {
    expect(given.sheet.mesh.hanging.length).toBeGreaterThan(8);
    expect(symmetrySupports(given.sheet.mesh)).toHaveLength(2);
    const sheet = await pulled(given, 'f64', 3000);
    expect(worstStress(sheet, E * Math.log1p(STRAIN))).toBeLessThan(1e-4);
    sheet.positions.forEach(({ position }, nodePair) =>
      expect(position[1]).toBeCloseTo(sheet.mesh.points.get(nodePair)[1] * (1 + STRAIN) ** -NU, 5),
    );

    const released = await release(await device('f64'), platform.shaders, sheet, { supports: [] });
    expect(worstStress(released.sheet, 0)).toBeLessThan(1e-4);
    // Newton's method converges this fast only with the exact tangent.
    expect(Math.max(...released.equilibria.map(({ corrections }) => corrections.length))).toBeLessThan(4);
    released.sheet.positions.forEach(({ position }, nodePair) =>
      sheet.mesh.points.get(nodePair).forEach((value, axis) => expect(position[axis]).toBeCloseTo(value, 5)),
    );
  });
});

test('the patch takes a uniform stress through WebGPU too', async () => {
  expect(worstStress(await pulled(patch('q1sts'), 'gpu', 600), E * Math.log1p(STRAIN))).toBeLessThan(0.01);
});
