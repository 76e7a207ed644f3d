/** Supports, loads and probes on the surface, and what each stage does with them. */
import type { StructuralScenario } from '../../scenario/scenario.ts';
import { loadingStages } from '../../scenario/stage.ts';
import { FreeMotions, heldUnknowns } from '../../solvers/implicit/rigid-motion.ts';
import { at, range } from '../../geometry/lists.ts';
import { AXIS_NAMES, length, normalize, scale, toVec3, type Vec3, ZERO } from '../../geometry/vectors.ts';
import type { KeyPath } from '../../input/document.ts';
import { suggestion } from '../../input/fields.ts';
import type { Held, Support } from '../../sheet/supports.ts';
import type { LoadCase, Loading } from '../../solvers/implicit/load-case.ts';
import type { Load } from '../../solvers/implicit/loads.ts';
import { NODE_UNKNOWNS } from '../../solvers/implicit/model.ts';
import type { LoadData } from '../../scenario/structure-schema.ts';
import { Selection } from './selection.ts';
import { connectedGroups, pointText, type Surface } from '../../mesh/surface.ts';

/** mm/s² */
const STANDARD_GRAVITY = 9806.65;

export interface PlannedLoadCase extends LoadCase {
  /** Its number among the scenario's stages. */
  readonly index: number;
}

export interface Setting extends Loading {
  readonly stages: readonly PlannedLoadCase[];
}

/** A formed part: `where` goes by the blank, and a model may be a half or a quarter. */
export interface Formed {
  readonly blank: Surface;
  readonly mirrors: readonly Support[];
  readonly copies: number;
}

const heldOf = (axes: readonly string[]): Held => [axes.includes('x'), axes.includes('y'), axes.includes('z')];

function loadOf(
  scenario: StructuralScenario,
  selection: Selection,
  data: LoadData,
  path: KeyPath,
  copies: number,
): Load {
  const where = [...path, 'where'];
  switch (data.type) {
    case 'point':
      return {
        type: data.type,
        points: selection.points(data.where, where),
        force: scale(toVec3(data.force), 1 / copies),
      };
    case 'edge':
      return {
        type: data.type,
        edges: selection.edges(data.where, where),
        force: scale(toVec3(data.force), 1 / copies),
      };
    case 'surface':
      return { type: data.type, cells: selection.cells(data.where, where), traction: toVec3(data.traction) };
    case 'pressure':
      return { ...data, cells: selection.cells(data.where, where), side: data.face === 'top' ? 1 : -1 };
    case 'temperature':
    case 'conduction':
      return { type: 'thermal' };
    case 'gravity':
      if (length(toVec3(data.direction)) === 0) scenario.refuse([...path, 'direction'], 'is zero. Give one.');
      return { type: data.type, acceleration: scale(normalize(toVec3(data.direction)), STANDARD_GRAVITY) };
  }
}

/** Refuses a stage whose supports let a piece move, unless it only looks for modes. */
function pinsOf(
  scenario: StructuralScenario,
  surface: Surface,
  stage: Omit<PlannedLoadCase, 'pins'>,
  mayFloat = false,
): number[] {
  const held = heldUnknowns([...stage.supports.values()]);
  const pieces = connectedGroups(
    surface.points.length,
    surface.cells.map(({ nodes }) => nodes),
  );
  return pieces.flatMap((piece) => {
    const numbers = new Map(piece.map((point, i) => [point, i]));
    const own = held.flatMap((unknown) => {
      const i = numbers.get(Math.floor(unknown / NODE_UNKNOWNS));
      return i === undefined ? [] : [NODE_UNKNOWNS * i + (unknown % NODE_UNKNOWNS)];
    });
    const nodePairs = piece.map((point) => ({
      position: at(surface.points, point),
      director: at(surface.normals, point),
    }));
    const free = new FreeMotions(nodePairs, own);
    if (free.count === 0) return [];
    const what = pieces.length > 1 ? `the loose piece at ${pointText(at(nodePairs, 0).position)}` : 'the structure';
    const message = `the supports leave ${what} free to ${free.names.join(', ')}.`;
    if (!mayFloat) scenario.refuse(['stages', stage.index], `${message} Add a support against that.`);
    if (stage.supports.size > 0) scenario.warn(['stages', stage.index], `${message} These are not listed as modes.`);
    return free.pins().map((pin) => NODE_UNKNOWNS * at(piece, Math.floor(pin / NODE_UNKNOWNS)) + (pin % NODE_UNKNOWNS));
  });
}

/** A support that holds a node must not hold it against another that drives it. */
function checkDrives(scenario: StructuralScenario, { index, supports }: Omit<PlannedLoadCase, 'pins'>): void {
  for (const axis of range(3)) {
    const claims = new Map<number, [name: string, travel: number]>();
    for (const [name, { nodePairs, held, travel }] of supports) {
      for (const nodePair of held[axis] ? nodePairs : []) {
        const [other, its] = claims.get(nodePair) ?? [name, at(travel, axis)];
        if (its !== travel[axis])
          scenario.refuse(
            ['stages', index, 'drive'],
            `"${other.trim()}" and "${name}" share a node, and move it apart along ${at(AXIS_NAMES, axis)}.`,
          );
        claims.set(nodePair, [other, its]);
      }
    }
  }
}

export function planSetting(scenario: StructuralScenario, surface: Surface, formed?: Formed): Setting {
  const { structure } = scenario.data;
  const [selection, copies] = [new Selection(scenario, formed?.blank ?? surface), formed?.copies ?? 1];
  const mapOf = <Data, Value>(
    key: string,
    entries: Record<string, Data>,
    plan: (data: Data, path: KeyPath) => Value,
  ): Map<string, Value> =>
    new Map(Object.entries(entries).map(([name, data]) => [name, plan(data, ['structure', key, name])]));
  const loads = mapOf('loads', structure.loads, (data, path) => loadOf(scenario, selection, data, path, copies));
  const probes = mapOf('probes', structure.probes, (where, path) => selection.points(where, path));
  const supports = mapOf('supports', structure.supports, ({ where, fix, hinged, fixTilt }, path): Support => {
    if (hinged && fixTilt) scenario.refuse([...path, 'fixTilt'], 'a hinge holds no tilt. Remove one of the two.');
    const tilts = fixTilt ?? (hinged ? [] : fix);
    if (fix.length + tilts.length === 0) scenario.refuse(path, 'holds nothing. Name an axis under fix.');
    return {
      nodePairs: selection.points(where, [...path, 'where']),
      held: heldOf(fix),
      directorHeld: heldOf(tilts),
      travel: ZERO,
    };
  });

  const stages = loadingStages(scenario).map((data): PlannedLoadCase => {
    const { index } = data;
    const known = <Value>(key: string, name: string, among: ReadonlyMap<string, Value>): Value =>
      among.get(name) ??
      scenario.refuse(['stages', index, key], `there is no "${name}". ${suggestion(name, [...among.keys()])}`);
    const active = new Map(
      (data.supports ?? [...supports.keys()]).map((name) => [name, known('supports', name, supports)]),
    );
    const chosen = data.loads ?? [...loads.keys()];
    const factors = Array.isArray(chosen) ? Object.fromEntries(chosen.map((name) => [name, 1])) : chosen;
    for (const name of Object.keys(factors)) known('loads', name, loads);
    for (const [name, by] of Object.entries(data.drive)) {
      const support = known('drive', name, active);
      const loose = AXIS_NAMES.find((axis, k) => by[axis] !== undefined && !support.held[k]);
      if (loose)
        scenario.refuse(['stages', index, 'drive', name, loose], `the support does not fix ${loose}. Add that.`);
      const travel: Vec3 = [by.x ?? 0, by.y ?? 0, by.z ?? 0];
      active.set(name, { ...support, travel });
    }
    const mirrors = (formed?.mirrors ?? []).map((support, k) => [` symmetry ${k + 1}`, support] as const);
    const stage = { index, loads: factors, supports: new Map([...mirrors, ...active]) };

    checkDrives(scenario, stage);
    return { ...stage, pins: formed?.blank === surface ? [] : pinsOf(scenario, surface, stage, data.mayFloat) };
  });
  for (const name of loads.keys()) {
    if (!stages.some((stage) => name in stage.loads))
      scenario.warn(['structure', 'loads', name], 'no stage applies it.');
  }
  for (const name of supports.keys()) {
    if (!stages.some((stage) => stage.supports.has(name)))
      scenario.warn(['structure', 'supports', name], 'no stage uses it.');
  }
  return { loads, probes, stages, copies };
}
