/** The files that a scenario's `exports` ask for. */
import { writeAbaqusPart } from '../formats/abaqus/part.ts';
import { writeDynain } from '../formats/dyna/dynain.ts';
import { writeStl } from '../formats/stl.ts';
import { at } from '../geometry/lists.ts';
import type { List } from '../geometry/packed-list.ts';
import type { Vec2 } from '../geometry/vectors.ts';
import type { ExportData } from '../scenario/export-schema.ts';
import { MIRRORED_AXES } from '../mesh/mesh.ts';
import { type Cell, edgeKey, edgesOf, freeEdges } from '../mesh/patch.ts';
import { nodeOf } from '../sheet/shape.ts';
import type { NodePair, Sheet } from '../sheet/sheet.ts';
import { mirroredShell, reflected, regionOf, shellsOf } from './export-shells.ts';

const ZETAS = { bottom: -1, middle: 0, top: 1 };
/** The part's node pairs and how they are joined. */
interface Joined {
  readonly positions: List<NodePair>;
  readonly cells: readonly Cell[];
  readonly hanging: readonly Cell[];
  /** For each mirroring that made it, the number of each node pair's image. */
  readonly mirrors: readonly { readonly axis: 0 | 1; readonly images: readonly number[] }[];
}

function joinedOf({ mesh, positions: own }: Sheet, axes: readonly (0 | 1)[]): Joined {
  const [positions, flat]: [NodePair[], Vec2[]] = [[...own], [...mesh.points]];
  let [cells, hanging]: [readonly Cell[], readonly Cell[]] = [[...mesh.cells], mesh.hanging ?? []];
  const mirrors = axes.map((axis) => {
    const images = [...positions].map(({ position, director }, nodePair) => {
      if (at(flat, nodePair)[axis] === 0) return nodePair;
      flat.push(at(flat, nodePair));
      return positions.push({ position: reflected(position, axis), director: reflected(director, axis) }) - 1;
    });
    const imageOf = (cell: Cell): number[] => cell.map((nodePair) => at(images, nodePair));
    cells = [...cells, ...cells.map((cell) => imageOf(cell).reverse())];
    hanging = [...hanging, ...hanging.map(imageOf)];
    return { axis, images };
  });
  return { positions, cells, hanging, mirrors };
}

/** A cell takes in the nodes that hang on its sides, and fans out from one of them, so that the surface has no gaps. */
function trianglesOf({ cells, hanging }: Joined): Cell[] {
  const middles = new Map(hanging.map(([point = 0, from = 0, to = 0]) => [edgeKey(from, to), point]));
  return cells.flatMap((cell) => {
    const ring = edgesOf(cell).flatMap((edge) => [edge[0], middles.get(edgeKey(...edge)) ?? []].flat());
    const hub = ring.find((nodePair) => !cell.includes(nodePair)) ?? at(ring, 0);
    return edgesOf(ring).flatMap((edge) => (edge.includes(hub) ? [] : [[hub, ...edge]]));
  });
}

function stlOf(joined: Joined, surface: keyof typeof ZETAS | 'solid', title: string): Uint8Array {
  const nodesAt = (zeta: number): number[] => joined.positions.flatMap((place) => nodeOf(place, zeta));
  const top = trianglesOf(joined);
  if (surface !== 'solid') {
    return writeStl(
      nodesAt(ZETAS[surface]),
      top.flatMap((cell) => (surface === 'bottom' ? cell.toReversed() : cell)),
      title,
    );
  }
  const under = (nodePair: number): number => nodePair + joined.positions.length;
  const rim = freeEdges(top).flatMap(([from, to]) => [to, from, under(from), to, under(from), under(to)]);
  const bottom = top.flatMap((cell) => cell.map(under).reverse());
  return writeStl([...nodesAt(1), ...nodesAt(-1)], [...top.flat(), ...bottom, ...rim], title);
}

export function exportPart(sheet: Sheet, data: ExportData, title: string): string | Uint8Array {
  const joined = joinedOf(sheet, data.whole ? MIRRORED_AXES[sheet.mesh.symmetry] : []);
  if (data.type === 'stl') return stlOf(joined, data.surface, title);
  const regions = [...new Set(sheet.blocks.map(regionOf))];
  const shells = joined.mirrors.reduce(
    (half, { axis, images }) => [...half, ...half.map((shell) => mirroredShell(shell, axis, images))],
    shellsOf(sheet, regions),
  );
  const part = {
    title,
    regions,
    nodes: joined.positions.map(({ position }) => position),
    shells,
    hanging: joined.hanging,
  };
  return data.type === 'dynain' ? writeDynain(part) : writeAbaqusPart(part);
}
