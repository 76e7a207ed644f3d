/** The files that a scenario's `exports` ask for. */
import { writeAbaqusPart } from '../formats/abaqus/part.ts';
import { writeDynain } from '../formats/dyna/dynain.ts';
import { writeStl } from '../formats/stl.ts';
import { at } from '../geometry/lists.ts';
import type { List } from '../geometry/packed-list.ts';
import type { Vec2 } from '../geometry/vectors.ts';
import type { ExportData } from '../scenario/export-schema.ts';
import type { Scenario } from '../scenario/scenario.ts';
import type { ScenarioData } from '../scenario/schema.ts';
import { MIRRORED_AXES } from '../mesh/mesh.ts';
import { type Cell, edgeKey, edgesOf, freeEdges } from '../mesh/patch.ts';
import { nodeOf } from '../sheet/shape.ts';
import type { NodePair, Sheet } from '../sheet/sheet.ts';
import { mirroredShell, reflected, regionOf, shellsOf } from './export-shells.ts';

const ENDINGS = { dynain: 'k', abaqus: 'inp', stl: 'stl' };
const ZETAS = { bottom: -1, middle: 0, top: 1 };
/** Node's longest text, 512 MB, holds this many thickness points of a dynain file. */
const MOST_POINTS = 2_000_000;

/** The part's node pairs and how they are joined. */
interface Joined {
  readonly positions: List<NodePair>;
  readonly cells: readonly Cell[];
  readonly hanging: readonly Cell[];
  /** For each mirroring that made it, the number of each node pair's image. */
  readonly mirrors: readonly { readonly axis: 0 | 1; readonly images: readonly number[] }[];
}

const axesOf = ({ mesh }: Sheet, { whole }: ExportData): readonly (0 | 1)[] =>
  whole ? MIRRORED_AXES[mesh.symmetry] : [];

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
  const joined = joinedOf(sheet, axesOf(sheet, data));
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

interface PlannedExport {
  readonly name: string;
  readonly data: ExportData;
  readonly file: string;
  /** After which it is written. */
  readonly stage: number;
  readonly contentOf: (sheet: Sheet) => string | Uint8Array;
}

export function exportsOf({ exports, stages, title }: ScenarioData): PlannedExport[] {
  return Object.entries(exports).map(([name, data]) => ({
    name,
    data,
    file: `${name}.${ENDINGS[data.type]}`,
    stage: data.stage ?? stages.length - 1,
    contentOf: (sheet: Sheet) => exportPart(sheet, data, title ?? name),
  }));
}

/** For each file that a run has not come to, when it ended in this stage. */
export function exportNotes(data: ScenarioData, ended: number): string[] {
  return exportsOf(data)
    .filter(({ stage }) => stage >= ended)
    .map(({ file, stage }) => `${file} was not written: the part did not come through stage ${stage} whole.`);
}

export function checkExports(scenario: Scenario, blank: Sheet): void {
  const { stages } = scenario.data;
  // Some file systems ignore case.
  const taken = new Set<string>();
  for (const { name, data, file, stage } of exportsOf(scenario.data)) {
    const refuse = (message: string, ...keys: string[]): never => scenario.refuse(['exports', name, ...keys], message);
    if (taken.has(file.toLowerCase())) refuse(`${file} is written already. Rename the export.`);
    taken.add(file.toLowerCase());
    if (stage >= stages.length) refuse(`the stages are numbered 0 to ${stages.length - 1}. Name one of them.`, 'stage');
    if (data.type === 'stl') continue;
    if (
      blank.blocks.some(({ material }) => material.state.stress?.frame !== 'material' || !material.state.plasticStrain)
    )
      refuse('carries the stress and plastic strain of a metal, and this material is none. Use stl.', 'type');
    if (blank.blocks.some(({ material }) => material.conditions.KINEMATIC))
      scenario.warn(['exports', name], 'leaves out the back stresses. Use it with isotropic hardening.');
    if (2 ** axesOf(blank, data).length * blank.mesh.cells.length * at(blank.blocks, 0).points > MOST_POINTS)
      refuse('would hold over 2,000,000 thickness points. Use fewer of them, larger elements, or "whole: false".');
  }
}
