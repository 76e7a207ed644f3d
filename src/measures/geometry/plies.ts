/** The plies of a stack one by one, and where one has passed through another. */
import { at, range, sum } from '../../geometry/lists.ts';
import { add, dot, normalize, scale, subtract, type Vec2 } from '../../geometry/vectors.ts';
import { layerNumbers, layersOf, plyOf, withinLayer } from '../../sheet/layers.ts';
import { firstGuesses } from '../../physics/sheet-contact/pairing.ts';
import { nodeOf } from '../../sheet/shape.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { cornerWeights, Walker } from '../../mesh/walk.ts';
import type { Pose } from '../measure.ts';

/** In ξ and η. A node further out lies beside the other ply. */
const ON_PLY = 1.01;

/** A node that lies on a ply which rests on a tool rests on that tool too. */
export function posesOfPlies(pose: Pose): Pose[] {
  const { sheet } = pose;
  if (!sheet.layers) return [pose];
  const forces = [...pose.contactForces];
  const column = (name: string): ArrayLike<number> => sheet.carried?.[name] ?? [];
  const [gaps, corners] = [column('pair.gap'), range(4).map((k) => column(`pairing.nodePairs[${k}]`))];
  for (let nodePair = at(sheet.layers, 1).firstPoint; nodePair < gaps.length; nodePair++) {
    if (at(gaps, nodePair) > sheet.thickness) continue;
    const [own, top] = at(forces, nodePair);
    forces[nodePair] = [
      own + sum(corners.map((corner) => at(forces, at(corner, nodePair))[0])) / 4,
      top,
    ] satisfies Vec2;
  }
  return layersOf(sheet).map((layer) => ({ sheet: plyOf(sheet, layer), contactForces: withinLayer(layer, forces) }));
}

/**
 * For each node pair, how deep it lies in the ply beneath (-1) or above (1), in that ply's thicknesses. Contact itself sees
 * only the first. Facets stand off a curved face, so each corner's distance is taken along the mean of two normals.
 */
function depthsInNeighbours(sheet: Sheet, side: number): number[] {
  const { mesh, positions } = sheet;
  const [walker, layers, numbers] = [new Walker(mesh), layersOf(sheet), layerNumbers(sheet)];
  const directors = positions.map(({ director }) => scale(normalize(director), -side));
  const face = { nodes: positions.map((place) => nodeOf(place, -side)), directors };
  return firstGuesses(sheet, side).map((start, nodePair) => {
    const [neighbour, node] = [layers[at(numbers, nodePair) + side], nodeOf(at(positions, nodePair), side)];
    const place = neighbour && walker.walk(face, start, node);
    if (!place || place.at.some((natural) => Math.abs(natural) > ON_PLY)) return 0;
    const [corners, weights] = [at(mesh.cells, place.element), cornerWeights(place.at)];
    const normal = normalize(corners.map((corner, k) => scale(at(directors, corner), at(weights, k))).reduce(add));
    const depths = corners.map(
      (corner, k) =>
        (at(weights, k) * dot(add(normal, at(directors, corner)), subtract(at(face.nodes, corner), node))) / 2,
    );
    return sum(depths) / neighbour.thickness;
  });
}

/** An element with a node that has sunk beyond the middle of a neighbouring ply. */
export function findCrossing(sheet: Sheet): number | undefined {
  const sunk = (sheet.layers ? [-1, 1] : []).map((side) =>
    depthsInNeighbours(sheet, side).findIndex((depth) => depth > 0.5),
  );
  const nodePair = sunk.find((each) => each >= 0);
  return nodePair === undefined ? undefined : sheet.mesh.cells.findIndex((quad) => quad.includes(nodePair));
}
