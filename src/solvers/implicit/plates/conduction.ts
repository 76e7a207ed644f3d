/** Heat in a layered shell, after the Code_Aster manual: each node has a bottom, a middle and a top temperature. */
import { Matrix } from 'ml-matrix';
import { at, range } from '../../../geometry/lists.ts';
import { boundsOf, length, toVec3, type Vec3, ZERO } from '../../../geometry/vectors.ts';
import { BlockMatrix } from '../../../sparse/block-matrix.ts';
import { SparseSolver } from '../../../sparse/solver.ts';
import { quadratureOf } from '../../../mesh/surface.ts';
import { AnalysisError } from '../system.ts';
import { addScaled } from '../vectors.ts';
import { areaVectorAt, type PlateCell, slopesAlong } from '../../../elements/plates/cells.ts';
import { addQuadratic, quadratic } from '../../../geometry/dense.ts';
import { axesOf } from '../../../elements/plates/element.ts';
import { lagrange, type Laminate, pointsThrough, rotation } from '../../../materials/laminate/theory.ts';
import type { Heating } from '../../../materials/laminate/plies.ts';

/** From SI to mm, N and s, in which a conductivity keeps its value. */
const PER_AREA = 1e-3;
const PER_MASS = 1e6;
const STEPS = 100;

/**
 * Temperatures count from the stress-free one. The level is 0 for the bottom face, 1 for the middle and 2 for the top.
 */
export interface Conduction {
  /** By 3 · point + level. */
  readonly fixed: ReadonlyMap<number, number>;
  /** The flux into the face is `inflow` − `transfer` · T, in W/m². */
  readonly exchanges: readonly {
    readonly cell: number;
    readonly level: number;
    readonly transfer: number;
    readonly inflow: number;
  }[];
  /** Seconds from an even start. Without it the flow is steady. */
  readonly time?: number;
}

/** On (T,x; T,y; T), each at the three levels. `capacity` is on T alone. */
function sectionOf({ plies, thickness }: Laminate): { conductance: Matrix; capacity: Matrix } {
  const [inPlane, across, capacity] = [Matrix.zeros(6, 6), Matrix.zeros(3, 3), Matrix.zeros(3, 3)];
  for (const ply of plies) {
    const { conductivity: [k1, k2, k3] = ZERO, density = 0, specificHeat = 0 } = ply.material;
    const conductivity = quadratic(rotation(ply.angle), Matrix.diag([k1, k2]));
    for (const { z, dz } of pointsThrough(ply)) {
      const zeta = (2 * z) / thickness;
      const values = Matrix.rowVector(lagrange(zeta));
      addQuadratic(inPlane, dz, Matrix.eye(2).kroneckerProduct(values), conductivity);
      addQuadratic(across, dz * k3, Matrix.rowVector([zeta - 0.5, -2 * zeta, zeta + 0.5]).mul(2 / thickness));
      addQuadratic(capacity, dz * density * specificHeat * PER_MASS, values);
    }
  }
  return { conductance: Matrix.zeros(9, 9).setSubMatrix(inPlane, 0, 0).setSubMatrix(across, 6, 6), capacity };
}

function addBlocks(matrix: BlockMatrix, nodes: readonly number[], dense: Matrix): void {
  for (const a of range(dense.rows / 3)) {
    for (const b of range(dense.rows / 3)) {
      const first = matrix.offsetOf(at(nodes, a), at(nodes, b));
      for (let k = 0; k < 9; k++)
        matrix.values[first + k] = at(matrix.values, first + k) + dense.get(3 * a + Math.floor(k / 3), 3 * b + (k % 3));
    }
  }
}

function assembled(
  count: number,
  cells: readonly PlateCell[],
  { exchanges }: Conduction,
): { conductance: BlockMatrix; capacity: BlockMatrix; inflows: Float64Array } {
  const cliques = cells.map(({ nodes, points }) => nodes.slice(0, points.length));
  const [conductance, capacity] = [new BlockMatrix(count, 3, cliques), new BlockMatrix(count, 3, cliques)];
  const inflows = new Float64Array(3 * count);
  const sections = new Map([...new Set(cells.map(({ laminate }) => laminate))].map((each) => [each, sectionOf(each)]));
  const onFaces = cells.map((): Conduction['exchanges'][number][] => []);
  for (const exchange of exchanges) at(onFaces, exchange.cell).push(exchange);
  cells.forEach(({ shape, positions, nodes, axes, laminate }, cell) => {
    const section = sections.get(laminate) ?? sectionOf(laminate);
    const size = 3 * positions.length;
    const [flow, store] = [Matrix.zeros(size, size), Matrix.zeros(size, size)];
    for (const point of quadratureOf(shape)) {
      const areaVector = areaVectorAt(shape, positions, point.at);
      const area = point.weight * length(areaVector);
      const own = axesOf(axes[0], toVec3(areaVector.map((value) => value / length(areaVector))));
      const slopes = own.slice(0, 2).map((axis) => slopesAlong(shape, positions, point.at, axis));
      const rows = new Matrix([...slopes, [...point.values]]).kroneckerProduct(Matrix.eye(3));
      addQuadratic(flow, area, rows, section.conductance);
      addQuadratic(store, area, rows.subMatrixRow([6, 7, 8]), section.capacity);
      for (const { level, transfer, inflow } of at(onFaces, cell)) {
        addQuadratic(flow, area * transfer * PER_AREA, rows.subMatrixRow([6 + level]));
        point.values.forEach((value, k) => {
          const unknown = 3 * at(nodes, k) + level;
          inflows[unknown] = at(inflows, unknown) + area * value * inflow * PER_AREA;
        });
      }
    }
    addBlocks(conductance, nodes, flow);
    addBlocks(capacity, nodes, store);
  });
  return { conductance, capacity, inflows };
}

/** K: the change of temperature at each point, at its bottom, middle and top. */
export function conduct(points: readonly Vec3[], cells: readonly PlateCell[], problem: Conduction): Heating[] {
  const { fixed, time } = problem;
  const { conductance: matrix, capacity, inflows } = assembled(points.length, cells, problem);
  // Backward differences of second order, which start from rest half a step late.
  const rate = time === undefined ? 0 : (STEPS - 0.5) / time;
  addScaled(matrix.values, 1.5 * rate, capacity.values);
  const given = new Float64Array(matrix.size);
  for (const [unknown, value] of fixed) given[unknown] = value;
  addScaled(inflows, -1, matrix.multiply(given));
  for (const unknown of fixed.keys()) matrix.hold(unknown);

  const { min, max } = boundsOf(points);
  const [first = 0, second = 1] = range(3).sort((a, b) => at(max, b) - at(min, b) - (at(max, a) - at(min, a)));
  const solver = new SparseSolver(
    matrix,
    points.map((point) => [at(point, first), at(point, second)]),
  );
  if (solver.factorize().singular !== undefined)
    throw new AnalysisError(
      'a piece of the structure has no steady temperature. Give it a boundary with a temperature.',
    );
  let [present, past]: [Float64Array, Float64Array] = [new Float64Array(matrix.size), new Float64Array(matrix.size)];
  for (let step = 0; step < (time === undefined ? 1 : STEPS); step++) {
    const stored = capacity.multiply(addScaled(present.slice(), -0.25, past));
    const heat = addScaled(inflows.slice(), 2 * rate, stored);
    for (const [unknown, value] of fixed) heat[unknown] = value;
    const { solution, converged } = solver.solve(heat, 1e-9, 60);
    if (!converged) throw new AnalysisError('the conduction is too ill-conditioned to solve. Check its units.');
    [present, past] = [solution, present];
  }
  return points.map((_, point) => toVec3([...present.subarray(3 * point, 3 * point + 3)]));
}
