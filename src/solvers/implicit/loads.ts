/** Loads as forces on the unknowns, and the stiffness of those that follow the structure. */
import { gaussRule } from '../../mesh/quadrature.ts';
import { at, range, sum } from '../../geometry/lists.ts';
import { add, cross, length, scale, type Vec3 } from '../../geometry/vectors.ts';
import type { BlockMatrix } from '../../sparse/block-matrix.ts';
import { type Face, type LoadFactors, type Model, NODE_UNKNOWNS } from './model.ts';
import { quadratureOf, type Surface, weighted } from '../../mesh/surface.ts';
import { emptyMatrix } from './system.ts';
import { addDense, addForce, addScaled, linked, linksOfPoint } from './vectors.ts';

interface Pressure {
  readonly type: 'pressure';
  readonly cells: readonly number[];
  readonly side: -1 | 1;
  /** Positive where it pushes on its face. */
  readonly value: number;
  readonly follows: boolean;
}

/** The forces of `point` and `edge` are totals. */
export type Load =
  | { readonly type: 'point'; readonly points: readonly number[]; readonly force: Vec3 }
  | { readonly type: 'edge'; readonly edges: readonly (readonly number[])[]; readonly force: Vec3 }
  | { readonly type: 'surface'; readonly cells: readonly number[]; readonly traction: Vec3 }
  | { readonly type: 'gravity'; readonly acceleration: Vec3 }
  | { readonly type: 'thermal' }
  | Pressure;

const AXES: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The length that belongs to each node of an edge. */
function lengthsAlong(positions: readonly Vec3[]): number[] {
  const lengths = positions.map(() => 0);
  for (const { point: s, weight } of gaussRule(3)) {
    const values = positions.length === 2 ? [(1 - s) / 2, (1 + s) / 2] : [(s * s - s) / 2, (s * s + s) / 2, 1 - s * s];
    const slopes = positions.length === 2 ? [-0.5, 0.5] : [s - 0.5, s + 0.5, -2 * s];
    const piece = 2 * weight * length(weighted(slopes, positions));
    values.forEach((value, k) => (lengths[k] = at(lengths, k) + value * piece));
  }
  return lengths;
}

/** For each cell: the pressure on its bottom face less that on its top. */
export function netPressures(loads: ReadonlyMap<string, Load>, factors: LoadFactors, cells: number): Float64Array {
  const net = new Float64Array(cells);
  for (const [name, load] of loads) {
    if (load.type !== 'pressure') continue;
    for (const cell of load.cells) net[cell] = at(net, cell) - load.side * load.value * (factors[name] ?? 0);
  }
  return net;
}

export class Loads {
  /** The nodal forces of the loads that keep their size and direction, from the shape at the start. */
  private readonly dead = new Map<string, Float64Array>();

  constructor(
    private readonly surface: Surface,
    private readonly model: Model,
    private readonly loads: ReadonlyMap<string, Load>,
  ) {
    for (const [name, load] of loads) {
      if (load.type !== 'pressure' || !load.follows) this.dead.set(name, this.forcesOf(name, load));
    }
  }

  /** @param moved from the model's present state */
  forces(factors: LoadFactors, moved?: Float64Array): Float64Array {
    const total = new Float64Array(NODE_UNKNOWNS * this.model.positions.length);
    for (const [name, load] of this.loads) {
      if (factors[name]) addScaled(total, factors[name], this.dead.get(name) ?? this.forcesOf(name, load, moved));
    }
    return total;
  }

  /** Adds minus the derivative of `forces`. */
  addStiffness(matrix: BlockMatrix, factors: LoadFactors, moved?: Float64Array): void {
    for (const [name, load] of this.loads) {
      if (load.type !== 'pressure' || !load.follows || !factors[name]) continue;
      const outwards = factors[name] * load.value * load.side;
      for (const cell of load.cells) {
        const { positions, links } = this.faceOf(load, cell, moved);
        const size = 3 * positions.length;
        const dense = new Float64Array(size * size);
        for (const { values, byXi, byEta, weight } of quadratureOf(at(this.surface.cells, cell).shape)) {
          const [alongXi, alongEta] = [weighted(byXi, positions), weighted(byEta, positions)];
          for (let column = 0; column < size; column++) {
            const node = Math.floor(column / 3);
            const lever = add(scale(alongXi, at(byEta, node)), scale(alongEta, -at(byXi, node)));
            const change = scale(cross(lever, at(AXES, column % 3)), outwards * weight);
            for (let row = 0, entry = column * size; row < size; row++, entry++)
              dense[entry] = (dense[entry] ?? 0) + (values[Math.floor(row / 3)] ?? NaN) * (change[row % 3] ?? NaN);
          }
        }
        addDense(matrix, links, dense);
      }
    }
  }

  private faceOf({ side }: Pressure, cell: number, moved?: Float64Array): Face {
    const { positions, links } = this.model.face(cell, side);
    return {
      links,
      positions: moved ? positions.map((place, k) => add(place, linked(moved, at(links, k)))) : positions,
    };
  }

  private forcesOf(name: string, load: Load, moved?: Float64Array): Float64Array {
    const { surface, model } = this;
    const forces = new Float64Array(NODE_UNKNOWNS * model.positions.length);
    const placesOf = (nodes: readonly number[]): Vec3[] => nodes.map((node) => at(surface.points, node));
    const overCell = (cell: number, { positions, links }: Face, forceOn: (area: Vec3) => Vec3): void => {
      for (const { values, byXi, byEta, weight } of quadratureOf(at(surface.cells, cell).shape)) {
        const force = forceOn(scale(cross(weighted(byXi, positions), weighted(byEta, positions)), weight));
        values.forEach((value, k) => addForce(forces, at(links, k), scale(force, value)));
      }
    };
    switch (load.type) {
      case 'point':
        for (const point of load.points)
          addForce(forces, linksOfPoint(point), scale(load.force, 1 / load.points.length));
        return forces;
      case 'edge': {
        const lengths = load.edges.flatMap((edge) => lengthsAlong(placesOf(edge)));
        const perLength = scale(load.force, 1 / sum(lengths));
        load.edges
          .flat()
          .forEach((point, k) => addForce(forces, linksOfPoint(point), scale(perLength, at(lengths, k))));
        return forces;
      }
      case 'surface':
        for (const cell of load.cells) {
          const { nodes } = at(surface.cells, cell);
          const face = { positions: placesOf(nodes), links: nodes.map(linksOfPoint) };
          overCell(cell, face, (area) => scale(load.traction, length(area)));
        }
        return forces;
      case 'pressure':
        for (const cell of load.cells)
          overCell(cell, this.faceOf(load, cell, moved), (area) => scale(area, -load.side * load.value));
        return forces;
      case 'thermal':
        if (!model.thermalForces) throw new Error('these elements take no thermal load');
        return model.thermalForces(name);
      case 'gravity': {
        const [mass, accelerations] = [emptyMatrix(model), forces];
        model.addMass(mass);
        for (const point of range(surface.points.length))
          addForce(accelerations, linksOfPoint(point), load.acceleration);
        return mass.multiply(accelerations);
      }
    }
  }
}
