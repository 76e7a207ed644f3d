/** The rim of a blank, told apart into its outer edge and its holes. */
import { at, sum } from '../geometry/lists.ts';
import { leftness } from '../geometry/polygons.ts';
import { type BlankMesh, rimEdges } from './mesh.ts';

type Edge = readonly [number, number];

export function rimsOf(mesh: BlankMesh): { readonly outer: Edge[]; readonly holes: Edge[] } {
  const edges = rimEdges(mesh);
  const [leaving, ends] = [new Map(edges.map((edge) => [edge[0], edge])), new Set(edges.map(([, to]) => to))];
  const [left, holes] = [new Set(edges), new Set<Edge>()];
  // Chains that start on a plane of symmetry come first, so that each is followed from its start.
  for (const first of [...edges.filter(([from]) => !ends.has(from)), ...edges]) {
    const chain: Edge[] = [];
    for (let edge: Edge | undefined = first; edge && left.delete(edge); edge = leaving.get(edge[1])) chain.push(edge);
    // The planes pass through the origin, so they add no area about it. A hole runs clockwise.
    const area = sum(chain.map(([from, to]) => leftness([0, 0], at(mesh.points, from), at(mesh.points, to))));
    if (area < 0) for (const edge of chain) holes.add(edge);
  }
  return { outer: edges.filter((edge) => !holes.has(edge)), holes: [...holes] };
}
