/** A stack is one sheet, whose plies share no node pair. This puts one together, and takes it apart. */
import { at, smallest, sum } from '../geometry/lists.ts';
import type { List } from '../geometry/packed-list.ts';
import { add } from '../geometry/vectors.ts';
import { blankMesh, mapCorners } from '../mesh/mesh.ts';
import { type Layer, nodePairsOf, type Sheet } from './sheet.ts';

/** @param plies flat, from the bottom up, each with the z of its mid-plane */
export function stacked(plies: readonly { readonly sheet: Sheet; readonly level: number }[]): Sheet {
  const layers = plies.map(({ sheet: { mesh, thickness }, level }, i): Layer => {
    const below = plies.slice(0, i).map(({ sheet }) => sheet.mesh);
    const firstPoint = sum(below.map(({ points }) => points.length));
    return { firstPoint, firstQuad: sum(below.map(({ cells: quads }) => quads.length)), mesh, thickness, level };
  });
  const ofAll = <T>(items: (sheet: Sheet, layer: Layer, i: number) => List<T>): T[] =>
    plies.flatMap(({ sheet }, i) => [...items(sheet, at(layers, i), i)]);
  return {
    mesh: blankMesh(
      ofAll(({ mesh }) => mesh.points),
      ofAll(({ mesh }, { firstPoint }) => mesh.cells.map((quad) => mapCorners(quad, (k) => firstPoint + k))),
      at(layers, 0).mesh.symmetry,
    ),
    layers,
    thickness: smallest(layers.map(({ thickness }) => thickness)),
    nodePairThicknesses: ofAll(({ positions, thickness }) => positions.map(() => thickness)),
    positions: nodePairsOf(
      ofAll(({ positions }, { level }) =>
        positions.map((place) => ({ ...place, position: add(place.position, [0, 0, level]) })),
      ),
    ),
    velocities: nodePairsOf(ofAll(({ velocities }) => velocities)),
    blocks: ofAll(({ blocks }, { firstQuad }, i) => {
      const region = { name: `ply ${i + 1}`, limitCurve: undefined };
      return blocks.map((block) => ({ ...block, first: firstQuad + block.first, region }));
    }),
  };
}

/** The plies of a stack. A single sheet is its own only layer. */
export function layersOf({ layers, mesh, thickness }: Sheet): readonly Layer[] {
  return layers ?? [{ firstPoint: 0, firstQuad: 0, mesh, thickness, level: 0 }];
}

/** For each node pair, the number of its layer from 0. */
export function layerNumbers(sheet: Sheet): number[] {
  return layersOf(sheet).flatMap(({ mesh }, i) => mesh.points.map(() => i));
}

/** A layer's share of a list that has an item for each node pair. */
export function withinLayer<Items extends { slice(from: number, to: number): Items }>(
  layer: Layer,
  list: Items,
): Items {
  return list.slice(layer.firstPoint, layer.firstPoint + layer.mesh.points.length);
}

/** One ply as a sheet by itself, for the measures. */
export function plyOf(sheet: Sheet, layer: Layer): Sheet {
  if (!sheet.layers) return sheet;
  const { mesh, thickness, firstQuad } = layer;
  return {
    mesh,
    thickness,
    positions: withinLayer(layer, sheet.positions),
    get velocities() {
      return withinLayer(layer, sheet.velocities);
    },
    blocks: sheet.blocks
      .map((block) => ({ ...block, first: block.first - firstQuad }))
      .filter(({ first }) => first >= 0 && first < mesh.cells.length),
  };
}
