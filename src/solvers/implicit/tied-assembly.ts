/**
 * The linear system of a mesh with hanging points. An element that has one has also one end of its edge as a corner, so
 * it can take the other end in its place and still has four. The hanging point's own unknowns drop out.
 */
import { at, range } from '../../geometry/lists.ts';
import { blankMesh, type BlankMesh, mapCorners } from '../../mesh/mesh.ts';
import { Assembly, type Correction, type Linearised } from './assembly.ts';
import { ELEMENT_UNKNOWNS as SIZE, NODE_PAIR_UNKNOWNS as WIDTH } from './elements.ts';

/** A corner that hangs. */
interface Tie {
  readonly point: number;
  readonly corner: number;
  /** The corner that is an end of its edge, and the point at the other end. */
  readonly near: number;
  readonly far: number;
  /** In one of the point's two elements. What acts on the point from outside is put there. */
  readonly takesLoad: boolean;
}

function tiesOf({ cells: quads, hanging = [] }: BlankMesh): Tie[][] {
  const edges = new Map(hanging.map(([point, from, to]) => [point, { from, to }]));
  return quads.map((quad) =>
    quad.flatMap((point, corner) => {
      const edge = edges.get(point);
      if (!edge) return [];
      const takesLoad = quad.includes(edge.from);
      const [near, far] = takesLoad ? [edge.from, edge.to] : [edge.to, edge.from];
      return [{ point, corner, near: quad.indexOf(near), far, takesLoad }];
    }),
  );
}

/** Gives half of what a corner has to the near end, in the numbers `first + stride · unknown`. */
function shareOut(values: Float64Array, { corner, near }: Tie, first: number, stride: number): void {
  for (let k = 0; k < WIDTH; k++) {
    const [from, to] = [first + stride * (WIDTH * corner + k), first + stride * (WIDTH * near + k)];
    values[from] = 0.5 * at(values, from);
    values[to] = at(values, to) + at(values, from);
  }
}

export class TiedAssembly extends Assembly {
  private readonly ties: readonly (readonly Tie[])[];
  private readonly hanging: NonNullable<BlankMesh['hanging']>;

  /** @param held an unknown of a hanging point is held at an end of its edge instead */
  constructor(mesh: BlankMesh, held: readonly number[]) {
    const [ties, { hanging = [] }] = [tiesOf(mesh), mesh];
    const quads = mesh.cells.map((quad, i) =>
      mapCorners(quad, (point) => at(ties, i).find((tie) => tie.point === point)?.far ?? point),
    );
    const ends = new Map(hanging.map(([point, from]) => [point, from]));
    const atEnds = held.map((unknown) => {
      const point = Math.floor(unknown / WIDTH);
      return unknown + WIDTH * ((ends.get(point) ?? point) - point);
    });
    super(blankMesh(mesh.points, quads, mesh.symmetry), [
      ...atEnds,
      ...hanging.flatMap(([point]) => range(WIDTH).map((k) => WIDTH * point + k)),
    ]);
    this.ties = ties;
    this.hanging = hanging;
  }

  override solve(elements: Linearised, nodePairs?: Linearised): Correction | undefined {
    const outer = new Float64Array(WIDTH * WIDTH);
    const loaded = (element: number): readonly Tie[] =>
      at(this.ties, element).filter((tie) => nodePairs && tie.takesLoad);
    const residuals = (element: number, target: Float64Array): void => {
      elements.residuals(element, target);
      for (const { point, corner } of loaded(element)) {
        nodePairs?.residuals(point, outer.subarray(0, WIDTH));
        for (const k of range(WIDTH)) target[WIDTH * corner + k] = at(target, WIDTH * corner + k) + at(outer, k);
      }
      for (const tie of at(this.ties, element)) shareOut(target, tie, 0, 1);
    };
    const tangents = (element: number, target: Float64Array): void => {
      elements.tangents(element, target);
      for (const { point, corner } of loaded(element)) {
        nodePairs?.tangents(point, outer);
        outer.forEach((value, i) => {
          const entry = SIZE * (WIDTH * corner + Math.floor(i / WIDTH)) + WIDTH * corner + (i % WIDTH);
          target[entry] = at(target, entry) + value;
        });
      }
      for (const tie of at(this.ties, element)) {
        for (let column = 0; column < SIZE; column++) shareOut(target, tie, SIZE * column, 1);
        for (let row = 0; row < SIZE; row++) shareOut(target, tie, row, SIZE);
      }
    };
    const correction = super.solve({ residuals, tangents }, nodePairs);
    if (!correction) return undefined;
    const moves = correction.nodePairs;
    for (const [point, from, to] of this.hanging) {
      for (let k = 0; k < WIDTH; k++)
        moves[WIDTH * point + k] = 0.5 * (at(moves, WIDTH * from + k) + at(moves, WIDTH * to + k));
    }
    return correction;
  }
}
