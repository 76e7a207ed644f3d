/** From a scenario's `supports` to the node pairs that they hold in a stage. */
import { at, range } from '../../geometry/lists.ts';
import { AXIS_NAMES, boundsOf, toVec3 } from '../../geometry/vectors.ts';
import type { SupportPlace } from '../../scenario/blank-schema.ts';
import { suggestion } from '../../input/fields.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { layersOf } from '../../sheet/layers.ts';
import { type BlankMesh, MIRRORED_AXES } from '../../mesh/mesh.ts';
import { rimsOf } from '../../mesh/rims.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { type Held, type Support, symmetrySupports } from '../../sheet/supports.ts';
import { ON_BORDER, planArea } from '../blank/regions.ts';
import { setsOf } from '../blank/meshing.ts';

/** The axis across each edge, and the end of it at which the edge lies. */
const EDGES = { left: [0, 'min'], right: [0, 'max'], front: [1, 'min'], back: [1, 'max'] } as const;
function nodePairsAt(scenario: Scenario, name: string, where: SupportPlace, mesh: BlankMesh): number[] {
  const refuse = (message: string): never => scenario.refuse(['supports', name, 'where'], message);
  const all = range(mesh.points.length);
  if (where === 'all') return all;
  if (where === 'rim' || where === 'holes') {
    const edges = rimsOf(mesh)[where === 'rim' ? 'outer' : where];
    return edges.length > 0 ? [...new Set(edges.flat())] : refuse('the blank has no holes. Name another place.');
  }
  if (typeof where === 'string') {
    const [axis, end] = EDGES[where];
    if (end === 'min' && MIRRORED_AXES[mesh.symmetry].includes(axis))
      refuse('this edge is cut away by the symmetry. Name its mirror image.');
    const level = boundsOf(mesh.points.map(toVec3))[end][axis];
    const isLevel = (nodePair: number): boolean => Math.abs(at(mesh.points, nodePair)[axis] - level) < ON_BORDER;
    const edges = rimsOf(mesh).outer.filter((edge) => edge.every(isLevel));
    if (edges.length === 0 || scenario.data.blank.outline?.type === 'circle')
      refuse(`only a rectangle, or a blank as straight there, has a ${where} edge. Use rim, or ranges of x and y.`);
    return all.filter(isLevel);
  }
  const { contains, set } = planArea(scenario, ['supports', name, 'where'], where, [...mesh.points], setsOf(scenario));
  if (set?.nodePairs.length === 0) refuse(`the set "${set.name}" has no node in the modelled blank. Name another.`);
  const nodePairs = (set?.nodePairs ?? all).filter((nodePair) => contains(at(mesh.points, nodePair)));
  return nodePairs.length > 0 ? nodePairs : refuse('holds no node. Widen the ranges, each written [low, high].');
}

export function planSupports(scenario: Scenario, index: number, sheet: Sheet): Support[] {
  const { mesh } = sheet;
  const { drive } = at(scenario.data.stages, index);
  const names = Object.keys(scenario.data.supports);
  for (const name of Object.keys(drive).filter((driven) => !names.includes(driven))) {
    scenario.refuse(['stages', index, 'drive', name], `there is no support "${name}". ${suggestion(name, names)}`);
  }
  const supports = Object.entries(scenario.data.supports).map(([name, support]) => {
    const moves = Object.hasOwn(drive, name) ? drive[name] : undefined;
    for (const axis of AXIS_NAMES.filter((each) => moves?.[each] !== undefined && !support.fix.includes(each))) {
      scenario.refuse(['stages', index, 'drive', name, axis], `"${name}" leaves ${axis} free. Add ${axis} to its fix.`);
    }
    const held: Held = [support.fix.includes('x'), support.fix.includes('y'), support.fix.includes('z')];
    // The director stays free along z, so that the sheet can thin at a support too.
    const directorHeld: Held = [held[0] && !support.hinged, held[1] && !support.hinged, false];
    const travel = toVec3(AXIS_NAMES.map((axis) => moves?.[axis] ?? 0));
    const nodePairs = layersOf(sheet)
      .filter((_, i) => support.plies?.includes(i + 1) ?? true)
      .flatMap((layer) =>
        nodePairsAt(scenario, name, support.where, layer.mesh).map((nodePair) => layer.firstPoint + nodePair),
      );
    return { name, nodePairs, held, directorHeld, travel };
  });

  const others = [...supports, ...symmetrySupports(mesh).map((plane) => ({ ...plane, name: 'the plane of symmetry' }))];
  for (const support of supports) {
    const own = new Set(support.nodePairs);
    const clashes = (other: Support): boolean =>
      range(3).some(
        (axis) => support.travel[axis] !== 0 && other.held[axis] && other.travel[axis] !== support.travel[axis],
      ) && other.nodePairs.some((nodePair) => own.has(nodePair));
    const clash = others.find(clashes);
    if (clash)
      scenario.refuse(
        ['stages', index, 'drive', support.name],
        `moves nodes that are also held by ${clash.name}. Keep the two apart.`,
      );
  }
  return supports;
}
