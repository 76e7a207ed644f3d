/** The files that a scenario's `exports` ask for. */
import { writeAbaqusPart } from '../formats/abaqus/part.ts';
import type { Content } from '../formats/chunks.ts';
import { writeDynain } from '../formats/dyna/dynain.ts';
import type { Shell } from '../formats/shell-part.ts';
import { stlChunks } from '../formats/stl.ts';
import { at } from '../geometry/lists.ts';
import { PackedList, VEC3 } from '../geometry/packed-list.ts';
import type { Vec3 } from '../geometry/vectors.ts';
import type { ExportData } from '../scenario/export-schema.ts';
import { edgeKey, mapCorners, MIRRORED_AXES, QUAD, type Quad } from '../mesh/mesh.ts';
import { type Cell, edgesOf } from '../mesh/patch.ts';
import { Sides } from '../mesh/sides.ts';
import { nodeOf } from '../sheet/shape.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { mirroredShell, reflected, regionOf, shellsOf } from './export-shells.ts';

/** The modelled part with its mirror images. */
interface Joined {
  readonly pointCount: number;
  /** Where a node pair lies, at ζ through the thickness. */
  readonly nodeAt: (nodePair: number, zeta: number) => Vec3;
  readonly cells: PackedList<Quad>;
  readonly hanging: readonly Cell[];
  readonly shells: () => Iterable<Shell>;
  /** Whether a node pair lies on the plane where this coordinate is zero. */
  readonly isOnPlane: (nodePair: number, axis: 0 | 1) => boolean;
}

/** The part and its image behind it. The two share the node pairs on the mirror's plane. */
function withImage(half: Joined, axis: 0 | 1): Joined {
  const { pointCount, cells } = half;
  const images = new Uint32Array(pointCount);
  const originals = new Uint32Array(2 * pointCount);
  let count = pointCount;
  for (let nodePair = 0; nodePair < pointCount; nodePair++) {
    const image = half.isOnPlane(nodePair, axis) ? nodePair : count++;
    images[nodePair] = image;
    originals[nodePair] = originals[image] = nodePair;
  }
  const imageOf = (nodePair: number): number => at(images, nodePair);
  return {
    pointCount: count,
    nodeAt(nodePair, zeta) {
      const node = half.nodeAt(at(originals, nodePair), zeta);
      return nodePair < pointCount ? node : reflected(node, axis);
    },
    cells: PackedList.filled(QUAD, 2 * cells.length, (cell) => {
      const [a, b, c, d] = at(cells, cell % cells.length);
      return cell < cells.length ? [a, b, c, d] : mapCorners([d, c, b, a], imageOf);
    }),
    hanging: [...half.hanging, ...half.hanging.map((tie) => tie.map(imageOf))],
    *shells() {
      yield* half.shells();
      for (const shell of half.shells()) yield mirroredShell(shell, axis, images);
    },
    isOnPlane: (nodePair, other) => half.isOnPlane(at(originals, nodePair), other),
  };
}

/** A cell takes in the nodes that hang on its sides, and fans out from one of them, so that the surface has no gaps. */
function trianglesOf({ cells, hanging }: Joined): Uint32Array {
  const middles = new Map(hanging.map(([point = 0, from = 0, to = 0]) => [edgeKey(from, to), point]));
  // Each hanging node adds a triangle to the cell on either side of its edge, at most.
  const corners = new Uint32Array(3 * (2 * cells.length + 2 * hanging.length));
  let end = 0;
  for (const cell of cells) {
    const ring = edgesOf(cell).flatMap((edge) => [edge[0], middles.get(edgeKey(...edge)) ?? []].flat());
    const hub = ring.find((nodePair) => !cell.includes(nodePair)) ?? at(ring, 0);
    for (const edge of edgesOf(ring)) if (!edge.includes(hub)) corners.set([hub, ...edge], (end += 3) - 3);
  }
  return corners.subarray(0, end);
}

function stlOf(joined: Joined, surface: Extract<ExportData, { type: 'stl' }>['surface'], title: string): Content {
  const { pointCount, nodeAt } = joined;
  const top = trianglesOf(joined);
  // The bottom's nodes are numbered after the top's, and its triangles run the other way.
  const under = (nodePair: number): number => nodePair + pointCount;
  const bottom = (): Uint32Array => top.map((_, i) => under(at(top, i + 2 - 2 * (i % 3))));
  const pointAt = (point: number): Vec3 =>
    point < pointCount ? nodeAt(point, surface === 'middle' ? 0 : 1) : nodeAt(point - pointCount, -1);
  if (surface !== 'solid') return stlChunks(pointAt, [surface === 'bottom' ? bottom() : top], title);
  const rim = new Sides(top, 3, pointCount)
    .free()
    .flatMap(([from, to]) => [to, from, under(from), to, under(from), under(to)]);
  return stlChunks(pointAt, [top, bottom(), rim], title);
}

export function exportPart(sheet: Sheet, data: ExportData, title: string): Content {
  const { mesh, positions } = sheet;
  const regions = [...new Set(sheet.blocks.map(regionOf))];
  const axes = data.whole ? MIRRORED_AXES[mesh.symmetry] : [];
  const joined = axes.reduce<Joined>(withImage, {
    pointCount: positions.length,
    nodeAt: (nodePair, zeta) => nodeOf(at(positions, nodePair), zeta),
    cells: mesh.cells,
    hanging: mesh.hanging ?? [],
    shells: () => shellsOf(sheet, regions),
    isOnPlane: (nodePair, axis) => at(mesh.points, nodePair)[axis] === 0,
  });
  if (data.type === 'stl') return stlOf(joined, data.surface, title);
  const nodes = PackedList.filled(VEC3, joined.pointCount, (nodePair) => joined.nodeAt(nodePair, 0));
  const part = { title, regions, nodes, shells: joined.shells, hanging: joined.hanging };
  return data.type === 'dynain' ? writeDynain(part) : writeAbaqusPart(part);
}
