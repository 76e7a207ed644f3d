/**
 * Plates and shells as a model for the structural stages. A node's last three unknowns are its turns about the axes.
 */
import type { Matrix } from 'ml-matrix';
import type { Field } from '../../../formats/vtu.ts';
import { at, range } from '../../../geometry/lists.ts';
import { type Vec3, ZERO } from '../../../geometry/vectors.ts';
import type { Held } from '../../../sheet/supports.ts';
import type { BlockMatrix } from '../../../sparse/block-matrix.ts';
import { type Face, type LinearResponse, type Link, type LoadFactors, type Model, NODE_UNKNOWNS } from '../model.ts';
import { weighted } from '../../../mesh/surface.ts';
import { addDense, addForce, linksOfPoint } from '../vectors.ts';
import { areaOf, centreOfCell, elementOf, type PlateCell } from '../../../elements/plates/cells.ts';
import { blend } from '../../../geometry/dense.ts';
import { forcesOf, fromLowRule, massOf, stiffnessOf, stressStiffnessOf } from '../../../elements/plates/element.ts';
import { type CellState, Recovery, stateOf } from './recovery.ts';
import type { PlateFindings } from './results.ts';
import type { Criterion } from '../../../materials/laminate/schema.ts';
import { type Temperatures, thermalResultants } from './thermal.ts';

export interface PlateSetUp {
  readonly points: readonly Vec3[];
  readonly cells: readonly PlateCell[];
  readonly criterion: Criterion | undefined;
  readonly probes: ReadonlyMap<string, readonly number[]>;
  /** By the names of the thermal loads. */
  readonly temperatures: ReadonlyMap<string, Temperatures>;
  turnsHeld(point: number, fixTilt: Held): number[];
}

const linksOf = ({ nodes }: PlateCell): Link[][] =>
  nodes.flatMap((node): Link[][] => [[[2 * node, 1]], [[2 * node + 1, 1]]]);

export class PlateModel implements Model {
  readonly positions: readonly Vec3[];
  readonly cliques: readonly (readonly number[])[];
  readonly unused: readonly number[];
  private readonly recovered = new WeakMap<LinearResponse, Recovery>();

  constructor(private readonly setUp: PlateSetUp) {
    const { points, cells } = setUp;
    const centres = cells.filter((cell) => cell.nodes.length > cell.points.length).map(centreOfCell);
    this.positions = [...points, ...centres];
    this.cliques = cells.map(({ nodes }) => nodes);
    this.unused = centres.flatMap((_, i) => range(3).map((k) => NODE_UNKNOWNS * (points.length + i) + k));
  }

  held(point: number, fix: Held, fixTilt: Held): number[] {
    const turns = this.setUp.turnsHeld(point, fixTilt).map((axis) => 3 + axis);
    return [...range(3).filter((axis) => fix[axis]), ...turns].map((k) => NODE_UNKNOWNS * point + k);
  }

  /** Either face is the surface of the mesh. */
  face(cell: number): Face {
    const { points, nodes } = at(this.setUp.cells, cell);
    return { positions: points, links: nodes.slice(0, points.length).map(linksOfPoint) };
  }

  addStiffness(matrix: BlockMatrix): Promise<void> {
    return Promise.resolve(this.assemble(matrix, (cell) => stiffnessOf(elementOf(cell), areaOf(cell))));
  }

  addMass(matrix: BlockMatrix): void {
    this.assemble(matrix, (cell) => massOf(elementOf(cell)));
  }

  addStressStiffness(matrix: BlockMatrix, response: LinearResponse): Promise<void> {
    const states = this.statesOf(response);
    this.assemble(matrix, (cell, i) =>
      stressStiffnessOf(elementOf(cell), (place) => blend(fromLowRule(cell.corners, place), at(states, i).resultants)),
    );
    return Promise.resolve();
  }

  thermalForces(load: string): Float64Array {
    const forces = new Float64Array(NODE_UNKNOWNS * this.positions.length);
    this.temperaturesOf({ [load]: 1 }).cells.forEach((heating, i) => {
      const cell = at(this.setUp.cells, i);
      const own = forcesOf(elementOf(cell), ({ curvature }) => thermalResultants(cell, curvature, heating));
      linksOf(cell).forEach((links, k) => addForce(forces, links, own, 3 * k));
    });
    return forces;
  }

  fields(response?: LinearResponse): Promise<Field[]> {
    const atRest = { displacements: new Float64Array(NODE_UNKNOWNS * this.positions.length), loads: {} };
    return Promise.resolve(this.recover(response ?? atRest).fields());
  }

  findings(response: LinearResponse): PlateFindings {
    return this.recover(response).findings(this.setUp.probes);
  }

  private assemble(matrix: BlockMatrix, denseOf: (cell: PlateCell, i: number) => Matrix): void {
    this.setUp.cells.forEach((cell, i) =>
      addDense(matrix, linksOf(cell), new Float64Array(denseOf(cell, i).to1DArray())),
    );
  }

  private temperaturesOf(factors: LoadFactors): Temperatures {
    const acting = [...this.setUp.temperatures].filter(([name]) => factors[name]);
    const weights = acting.map(([name]) => factors[name] ?? 0);
    const total = (key: keyof Temperatures): Vec3[] =>
      this.setUp[key].map((_, i) =>
        weighted(
          weights,
          acting.map(([, each]) => each[key]?.[i] ?? ZERO),
        ),
      );
    return { cells: total('cells'), points: acting.every(([, { points }]) => points) ? total('points') : undefined };
  }

  private statesOf({ displacements, loads }: LinearResponse): CellState[] {
    const heatings = this.temperaturesOf(loads).cells;
    return this.setUp.cells.map((cell, i) => stateOf(cell, displacements, at(heatings, i)));
  }

  private recover(response: LinearResponse): Recovery {
    const { cells, criterion } = this.setUp;
    const recovery =
      this.recovered.get(response) ??
      new Recovery(cells, this.statesOf(response), this.temperaturesOf(response.loads), criterion);
    this.recovered.set(response, recovery);
    return recovery;
  }
}
