/** How the nodes of a solid mesh follow from the unknowns. */
import { at, range } from '../../../geometry/lists.ts';
import { dot, mix, scale, subtract, ZERO } from '../../../geometry/vectors.ts';
import type { SolidCell, SolidMesh } from '../../../mesh/solid.ts';
import type { Link } from '../model.ts';
import { addForce, linked } from '../vectors.ts';

/**
 * A column has the unknowns of a node pair, and for each inner node how far that lies off the node pair. So the
 * stiffness of the thickness stays out of the equations of bending, and a thin shell is far better conditioned than on
 * its nodes.
 */
export class Unknowns {
  /** For each node of the model, the point of the surface that it belongs to. */
  readonly owners: number[];
  /** For each point, the triples of its inner nodes. */
  readonly inner: (readonly number[])[];
  readonly unused: number[] = [];
  /** The values that give the unstrained shape. */
  readonly shape: Float64Array;
  private readonly links: (readonly Link[])[] = [];

  constructor({ points: nodes, columns, hanging = [] }: SolidMesh) {
    this.owners = range(columns.length);
    this.inner = columns.map((column, point) => {
      const [first, count] = [2 * this.owners.length, column.length - 2];
      this.owners.push(...range(Math.ceil(count / 2)).map(() => point));
      if (count % 2 === 1) this.unused.push(...range(3).map((k) => 3 * (first + count) + k));
      return range(count).map((k) => first + k);
    });
    this.shape = new Float64Array(6 * this.owners.length);
    columns.forEach((column, point) => {
      const [bottom, top] = [at(nodes, at(column, 0)), at(nodes, at(column, column.length - 1))];
      const [position, director] = [mix(bottom, top, 0.5), scale(subtract(top, bottom), 0.5)];
      this.shape.set([...position, ...director], 6 * point);
      column.forEach((node, k) => {
        const triple = at(this.inner, point)[k - 1];
        const along = dot(subtract(at(nodes, node), position), director) / dot(director, director);
        const zeta = triple === undefined ? Math.sign(along) : Number(along.toFixed(9));
        const onNodePair: Link[] = [
          [2 * point, 1],
          [2 * point + 1, zeta],
        ];
        this.links[node] = triple === undefined ? onNodePair : [...onNodePair, [triple, 1]];
        const off = triple === undefined ? ZERO : subtract(at(nodes, node), linked(this.shape, onNodePair));
        addForce(this.shape, [[triple ?? 0, 1]], off);
      });
    });
    for (const [point, ...ends] of hanging) {
      this.unused.push(...range(6).map((k) => 6 * point + k));
      at(columns, point).forEach((node, k) => {
        this.links[node] = this.combined(ends.map((end) => [at(at(columns, end), k), 0.5]));
      });
    }
  }

  ofNode(node: number): readonly Link[] {
    return at(this.links, node);
  }

  /** In the order of `Vectors` in `shaders/elements/contract.wgsl`. */
  ofCell({ bottom, top, middle }: SolidCell): Link[][] {
    const pair = (k: number, below: number, above: number): Link[] => [
      [at(bottom, k), below],
      [at(top, k), above],
    ];
    return [
      ...bottom.map((_, k) => pair(k, 0.5, 0.5)),
      ...bottom.map((_, k) => pair(k, -0.5, 0.5)),
      ...middle.map((node, k): Link[] => [[node, 1], ...pair(k, -0.5, -0.5)]),
    ].map((terms) => this.combined(terms));
  }

  private combined(terms: readonly (readonly [node: number, share: number])[]): Link[] {
    const links: [number, number][] = [];
    for (const [node, share] of terms) {
      for (const [triple, weight] of this.ofNode(node)) {
        const known = links.find((link) => link[0] === triple);
        if (known) known[1] += share * weight;
        else links.push([triple, share * weight]);
      }
    }
    return links.filter(([, weight]) => Math.abs(weight) > 1e-14);
  }
}
