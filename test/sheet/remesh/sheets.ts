import { Curve } from '../../../src/sheet/remesh/curve.ts';
import { Draft } from '../../../src/sheet/remesh/draft.ts';
import { split } from '../../../src/sheet/remesh/refine.ts';
import { meshBlank } from '../../../src/mesh/generate/structured.ts';
import { volumeOf } from '../../../src/sheet/shape.ts';
import { nodePairsOf } from '../../../src/sheet/sheet.ts';
import { specimen } from '../../support/specimens.ts';

export function square(side, size, { symmetry = 'none', element = 'q1sts', ...rest } = {}) {
  const outline = { type: 'rectangle', length: side, width: side };
  return specimen(meshBlank({ outline, elementSize: [size, size], symmetry }), { element, ...rest });
}

/** Rolled up about y, onto a cylinder whose axis lies at z = radius. */
export function rolled(sheet, radius) {
  const positions = nodePairsOf(
    sheet.mesh.points.map(([x, y]) => {
      const [sine, cosine] = [Math.sin(x / radius), Math.cos(x / radius)];
      const half = sheet.thickness / 2;
      return { position: [radius * sine, y, radius * (1 - cosine)], director: [-half * sine, 0, half * cosine] };
    }),
  );
  return { ...sheet, positions };
}

/** Splits the elements whose centre in the blank is wanted, once for each test. */
export function refined(sheet, ...tests) {
  const draft = new Draft(sheet);
  const centre = ({ quad }) =>
    [0, 1].map((axis) => quad.reduce((sum, node) => sum + draft.node(node).flat[axis], 0) / 4);
  for (const isWanted of tests)
    split(
      draft,
      draft.cells.filter((cell, i) => isWanted(centre(cell), i)),
    );
  return draft.finish().sheet;
}

export const massOf = ({ blocks }) => blocks.reduce((sum, { state }) => sum + state.sum('reference.mass'), 0);

export function circle(radius, [x, y] = [0, 0], along = 'z') {
  const angles = Array.from({ length: 360 }, (_, i) => (i * Math.PI) / 180);
  return new Curve(
    angles.map((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]),
    true,
    along,
  );
}

/** Degrees, at each corner of each element in the blank. */
export function cornerAngles({ points, cells: quads }) {
  return quads.flatMap((quad) =>
    quad.map((point, k) => {
      const [u, v] = [1, 3].map((step) =>
        points.get(quad[(k + step) % 4]).map((value, i) => value - points.get(point)[i]),
      );
      return (Math.atan2(u[0] * v[1] - u[1] * v[0], u[0] * v[0] + u[1] * v[1]) * 180) / Math.PI;
    }),
  );
}

/** Up to a factor: the square of the stress, over the volume. */
export function elasticEnergyOf(sheet) {
  const [{ state, points }] = sheet.blocks;
  const energies = sheet.mesh.cells.map((quad, row) => {
    const stresses = Array.from({ length: points }, (_, g) => state.get(row, `points[${g}].stress`)).flat();
    return Math.hypot(...stresses) ** 2 * volumeOf({ ...sheet, mesh: { cells: [quad] } });
  });
  return energies.reduce((a, b) => a + b);
}
