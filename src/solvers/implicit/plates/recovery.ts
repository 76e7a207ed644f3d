/** From displacements to resultants, ply stresses, interlaminar shear and failure. */
import { Matrix, solve } from 'ml-matrix';
import type { Field } from '../../../formats/vtu.ts';
import { at, largest, range } from '../../../geometry/lists.ts';
import { dot, subtract, toVec3, type Vec2, type Vec3 } from '../../../geometry/vectors.ts';
import { weighted } from '../../../mesh/surface.ts';
import { centreOfCell, elementOf, type PlateCell } from '../../../elements/plates/cells.ts';
import { average, blend, times } from '../../../geometry/dense.ts';
import { fromLowRule, LOW_RULE, NODE_PLACES, shapesAt } from '../../../elements/plates/element.ts';
import { peakShear, plyFailures, plyStates, vonMises, worstOf } from '../../../materials/laminate/failure.ts';
import { strainRotation } from '../../../materials/laminate/theory.ts';
import type { Heating } from '../../../materials/laminate/plies.ts';
import type { PlateFindings, SectionState } from './results.ts';
import type { Criterion } from '../../../materials/laminate/schema.ts';
import { springIn, type Temperatures } from './thermal.ts';

/** The cosine of the largest angle between two cells whose moments count as one smooth field. */
const SMOOTH = 0.8;
/** Of a cell's own points in that fit. They decide only where it has no neighbours. */
const OWN_WEIGHT = 0.01;

/** What an element carries at the points of `LOW_RULE`. */
export interface CellState {
  /** Without those of spring-in. */
  readonly strains: readonly (readonly number[])[];
  readonly resultants: readonly (readonly number[])[];
  /** H γ at the centre. */
  readonly shearForce: readonly number[];
}

export function stateOf(cell: PlateCell, displacements: Float64Array, heating: Heating): CellState {
  const [element, { laminate }] = [elementOf(cell), cell];
  const own = times(
    element.links,
    cell.nodes.flatMap((node) => [...displacements.subarray(6 * node, 6 * node + 6)]),
  );
  const samples = LOW_RULE[cell.corners].map((point) => element.sampleAt(point.at));
  const strains = samples.map((sample) =>
    blend([1, -1], [times(sample.strains, own), springIn(cell, sample.curvature, heating)]),
  );
  const lost = laminate.thermalResultants(heating);
  return {
    strains,
    resultants: strains.map((each) => blend([1, -1], [times(laminate.stiffness, each), lost])),
    shearForce: times(laminate.shearStiffness, average(samples.map(({ shear }) => times(shear, own)))),
  };
}

/** In the others the shear strain is not free enough to be trusted, and equilibrium gives the shear force. */
const hasShearStrain = ({ name, shape }: PlateCell): boolean => name === 'q4g' || shape === 'quad8';

export class Recovery {
  private readonly around = new Map<number, number[]>();
  private readonly centres: readonly Vec3[];
  /** (V; λ) of each cell. */
  private readonly gradients: readonly (readonly number[])[];
  /** Of each cell, over its corners and through its thickness. */
  private readonly peaks;

  constructor(
    private readonly cells: readonly PlateCell[],
    private readonly states: readonly CellState[],
    private readonly temperatures: Temperatures,
    private readonly criterion: Criterion | undefined,
  ) {
    cells.forEach(({ nodes }, i) =>
      nodes.forEach((node) => this.around.set(node, [...(this.around.get(node) ?? []), i])),
    );
    this.centres = cells.map(centreOfCell);
    this.gradients = cells.map((_, i) => this.gradientsOf(i));
    this.peaks = cells.map(({ corners, laminate }, i) => {
      const stresses = NODE_PLACES[corners].slice(0, corners).map((place) => this.stressesAt(i, place));
      return {
        stress: largest(stresses.flat(2).map(vonMises)),
        shear: peakShear(laminate.interlaminarShear(at(this.gradients, i))),
        failure: worstOf(stresses.flatMap((each) => plyFailures(criterion, laminate, each))),
      };
    });
  }

  fields(): Field[] {
    const { peaks, cells, temperatures } = this;
    const field = (name: string, rows: readonly (number | readonly number[])[]): Field => {
      const values = rows.flat();
      return { name, components: values.length / cells.length, values };
    };
    const resultants = this.states.map((state) => average(state.resultants));
    const isHeated = temperatures.cells.some((heating) => heating.some((change) => change !== 0));
    const levels = ['temperatureChangeBottom', 'temperatureChange', 'temperatureChangeTop'];
    return [
      ...(this.criterion
        ? [
            field(
              'failureIndex',
              peaks.map(({ failure }) => failure?.index ?? 0),
            ),
            field(
              'criticalPly',
              peaks.map(({ failure }) => failure?.ply ?? 0),
            ),
          ]
        : []),
      field(
        'vonMisesStress',
        peaks.map(({ stress }) => stress),
      ),
      field(
        'interlaminarShearStress',
        peaks.map(({ shear }) => shear),
      ),
      field(
        'thickness',
        cells.map(({ laminate }) => laminate.thickness),
      ),
      field(
        'materialDirection',
        cells.map(({ axes }) => axes[0]),
      ),
      field(
        'membraneForce',
        resultants.map((each) => each.slice(0, 3)),
      ),
      field(
        'moment',
        resultants.map((each) => each.slice(3)),
      ),
      field(
        'shearForce',
        this.gradients.map((each) => each.slice(0, 2)),
      ),
      ...(isHeated ? levels : []).map((name, level) =>
        field(
          name,
          temperatures.cells.map((heating) => at(heating, level)),
        ),
      ),
    ];
  }

  findings(probes: ReadonlyMap<string, readonly number[]>): PlateFindings {
    const failures = this.peaks.map(
      ({ failure }, i) => failure && { ...failure, element: at(this.cells, i).id, position: at(this.centres, i) },
    );
    return {
      failure: worstOf(failures),
      interlaminarShear: largest(this.peaks.map(({ shear }) => shear)),
      sections: Object.fromEntries([...probes].map(([name, points]) => [name, this.sectionAt(points)])),
    };
  }

  private stressesAt(cell: number, place: Vec2): Vec3[][] {
    const { corners, laminate } = at(this.cells, cell);
    const strains = blend(fromLowRule(corners, place), at(this.states, cell).strains);
    return laminate.stresses(strains, at(this.temperatures.cells, cell));
  }

  /** The mean over the points, and at each over the cells that meet there. */
  private sectionAt(points: readonly number[]): SectionState {
    const sites = points.flatMap((point) =>
      (this.around.get(point) ?? []).map((cell, _, all) => {
        const { corners, nodes } = at(this.cells, cell);
        return {
          point,
          cell,
          place: at(NODE_PLACES[corners], nodes.indexOf(point)),
          weight: 1 / all.length / points.length,
        };
      }),
    );
    const mean = (of: (site: (typeof sites)[number]) => readonly number[]): number[] =>
      blend(
        sites.map(({ weight }) => weight),
        sites.map(of),
      );
    const resultants = mean(({ cell, place }) =>
      blend(fromLowRule(at(this.cells, cell).corners, place), at(this.states, cell).resultants),
    );
    const { laminate } = at(this.cells, at(sites, 0).cell);
    const byPly = (values: readonly number[], size: number): number[][][] =>
      laminate.plies.map((_, ply) =>
        range(3).map((level) => values.slice(size * (3 * ply + level), size * (3 * ply + level + 1))),
      );
    const stresses = byPly(
      mean(({ cell, place }) => this.stressesAt(cell, place).flat(2)),
      3,
    );
    const shears = mean(({ cell }) =>
      at(this.cells, cell).laminate.interlaminarShear(at(this.gradients, cell)).flat(2),
    );
    return {
      ...{
        N: resultants.slice(0, 3),
        M: resultants.slice(3),
        V: mean(({ cell }) => at(this.gradients, cell).slice(0, 2)),
      },
      temperatureChange: mean(
        ({ point, cell }) => this.temperatures.points?.[point] ?? at(this.temperatures.cells, cell),
      ),
      plies: plyStates(
        this.criterion,
        laminate,
        stresses.map((levels) => levels.map(toVec3)),
        byPly(shears, 2),
      ),
    };
  }

  /**
   * From a plane that is fitted to the moments at the centres of a cell and its neighbours. The second derivatives
   * within one element lack terms, and do not converge.
   */
  private gradientsOf(i: number): number[] {
    const [cell, state] = [at(this.cells, i), at(this.states, i)];
    const [x, y, normal] = cell.axes;
    const widened = (patch: readonly number[]): number[] => [
      ...new Set(patch.flatMap((other) => at(this.cells, other).nodes).flatMap((node) => this.around.get(node) ?? [])),
    ];
    // The moments of linear triangles alternate about the truth, and need a wider patch.
    const neighbours = cell.shape === 'tri3' ? widened(widened([i])) : widened([i]);
    const data = [
      ...neighbours.flatMap((other) => {
        const { axes } = at(this.cells, other);
        if (dot(axes[2], normal) < SMOOTH) return [];
        const angle = Math.atan2(dot(axes[0], y) - dot(axes[1], x), dot(axes[0], x) + dot(axes[1], y));
        const moments = times(strainRotation(angle).transpose(), average(at(this.states, other).resultants).slice(3));
        return [{ place: at(this.centres, other), moments, weight: 1 }];
      }),
      ...LOW_RULE[cell.corners].map((point, k) => ({
        place: weighted(shapesAt(cell.shape, point.at).values, cell.positions),
        moments: at(state.resultants, k).slice(3),
        weight: OWN_WEIGHT,
      })),
    ];
    const plane = new Matrix(
      data.map(({ place }) => [1, ...[x, y].map((axis) => dot(axis, subtract(place, at(this.centres, i))))]),
    );
    const weighing = plane.transpose().mulRowVector(data.map(({ weight }) => weight));
    const fit = solve(weighing.mmul(plane), weighing.mmul(new Matrix(data.map(({ moments }) => moments))));
    const [[xxX, yyX, xyX], [xxY, yyY, xyY]] = [toVec3(fit.getRow(1)), toVec3(fit.getRow(2))];
    return [...(hasShearStrain(cell) ? state.shearForce : [xxX + xyY, xyX + yyY]), xxX - xyY, xyX - yyY, yyX, xxY];
  }
}
