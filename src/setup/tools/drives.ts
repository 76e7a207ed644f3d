/** From a stage to where each tool stands at its start, and what drives it. */
import { rounded } from '../../formats/text.ts';
import { at, largest } from '../../geometry/lists.ts';
import { add, scale, type Vec3, ZERO } from '../../geometry/vectors.ts';
import { suggestion } from '../../input/fields.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { COPIES, MIRRORED_AXES } from '../../mesh/mesh.ts';
import type { StageOutline } from '../../scenario/stage.ts';
import { type Path, pathThrough, waypointsOf } from '../../tools/motion/path.ts';
import { shifted } from '../../tools/surface.ts';
import { type DrivenTool, type Pressing, towardsSheet } from '../../tools/tool.ts';
import { isPresent } from './check-sizes.ts';
import { footprintOf } from '../blank/meshing.ts';
import { facingOf, type PlacedTool } from './place.ts';

/** A pressed tool closes by at most this share of the stage's longest move, beside the gap that it starts with. */
const CLOSING_PER_MOVE = 0.1;

/** How far a tool has gone in the stages so far, and the force that it was left with. */
export interface ToolState {
  readonly travel: number;
  readonly force: number;
}

function entry<Value>(entries: Readonly<Record<string, Value>>, name: string): Value | undefined {
  return Object.hasOwn(entries, name) ? entries[name] : undefined;
}

export function driveTools(
  scenario: Scenario,
  index: number,
  tools: readonly PlacedTool[],
  states: readonly ToolState[],
): DrivenTool[] {
  const stage = at(scenario.data.stages, index);
  checkDrives(scenario, index, tools);
  const shifts = tools.map((tool, i) => shiftOf(scenario.data.stages.slice(0, index), tool, at(states, i)));
  const standing = tools.map((tool, i) => ({ ...tool, surface: shifted(tool.surface, at(shifts, i)) }));
  const present = standing.filter(({ name }) => isPresent(stage, name));
  return standing.map((tool, i) => {
    const path = pathOf(scenario, index, tool.name, at(shifts, i));
    return {
      ...tool,
      isAbsent: !present.includes(tool),
      path,
      travel: path?.length ?? travelOf(stage, tool),
      pressing: pressingOf(scenario, index, tool, present, at(states, i).force),
    };
  });
}

function travelOf({ move }: StageOutline, { name, follows }: PlacedTool): number {
  return follows === undefined ? (entry(move, name) ?? 0) : 0 - (entry(move, follows) ?? 0);
}

function checkDrives(scenario: Scenario, index: number, tools: readonly PlacedTool[]): void {
  const { stages } = scenario.data;
  const stage = at(stages, index);
  const names = tools.map(({ name }) => name);
  const unknown = (name: string): string => `there is no tool "${name}". ${suggestion(name, names)}`;
  stage.tools?.forEach((name, i) => {
    if (!names.includes(name)) scenario.refuse(['stages', index, 'tools', i], unknown(name));
  });
  for (const key of ['move', 'path', 'force', 'minGap'] as const) {
    const entries = stage[key];
    for (const name of typeof entries === 'object' ? Object.keys(entries) : []) {
      const refuse = (message: string): never => scenario.refuse(['stages', index, key, name], message);
      const tool = tools.find((each) => each.name === name) ?? refuse(unknown(name));
      const follower = tools.find(({ follows }) => follows === name);
      if (!isPresent(stage, name)) refuse("the tool is not among this stage's tools. Add it there.");
      if (tool.follows !== undefined) refuse(`the tool keeps its gap from "${tool.follows}". Remove this, or the gap.`);
      if (follower && key !== 'move')
        refuse(
          `"${follower.name}" keeps a gap from this tool, and can only follow a move. Use a move, or remove the gap.`,
        );
      if (key === 'move' && Object.hasOwn(stage.force, name)) refuse('the tool also has a force. Keep one of the two.');
      if (key === 'path' && Object.hasOwn(stage.move, name)) refuse('the tool also has a move. Keep one of the two.');
      if (key === 'path' && stages.some(({ force }) => Object.hasOwn(force, name)))
        refuse('the tool is also pressed by a force, in this stage or another. Use two tools.');
      if (key === 'minGap' && !Object.hasOwn(stage.force, name))
        refuse('a spacer needs a force on that tool. Add one.');
    }
  }
  if (typeof stage.minGap === 'number' && Object.keys(stage.force).length === 0) {
    scenario.refuse(['stages', index, 'minGap'], 'a spacer needs a tool that is pressed by a force. Add one.');
  }
}

/** From where the tool started the run. Travel along a path does not say where it led, but the scenario does. */
function shiftOf(earlier: readonly StageOutline[], { name, side }: PlacedTool, { travel }: ToolState): Vec3 {
  if (!earlier.some(({ path }) => Object.hasOwn(path, name))) return scale(towardsSheet(side), travel);
  return earlier.reduce(
    (shift, { path, move }) =>
      waypointsOf(entry(path, name) ?? []).at(-1) ?? add(shift, scale(towardsSheet(side), entry(move, name) ?? 0)),
    ZERO,
  );
}

function pathOf(scenario: Scenario, index: number, name: string, start: Vec3): Path | undefined {
  const items = entry(at(scenario.data.stages, index).path, name);
  if (!items) return undefined;
  const refuse = (message: string): never => scenario.refuse(['stages', index, 'path', name], message);
  const { symmetry } = scenario.data.blank;
  const waypoints = waypointsOf(items);
  if (waypoints.some((point) => MIRRORED_AXES[symmetry].some((axis) => point[axis] !== 0))) {
    refuse(`breaks the blank's symmetry (${symmetry}). Keep to its planes, or model more of the blank.`);
  }
  const path = pathThrough(start, waypoints);
  return path.length > 0 ? path : refuse('leads nowhere: the tool is there already. Add a waypoint.');
}

function pressingOf(
  scenario: Scenario,
  index: number,
  tool: PlacedTool,
  tools: readonly PlacedTool[],
  startForce: number,
): Pressing | undefined {
  const { blank, stages } = scenario.data;
  const stage = at(stages, index);
  const wholeForce = entry(stage.force, tool.name);
  if (wholeForce === undefined) return undefined;
  const forces = { force: wholeForce / COPIES[blank.symmetry], startForce };
  const minGap = typeof stage.minGap === 'object' ? entry(stage.minGap, tool.name) : stage.minGap;
  const refuseSpacer = (message: string): never => scenario.refuse(['stages', index, 'minGap'], message);
  const refuseForce = (message: string): never => scenario.refuse(['stages', index, 'force', tool.name], message);
  const facing = facingOf(tool, tools);
  if (!facing) {
    if (minGap !== undefined) refuseSpacer(`"${tool.name}" faces no tool that a spacer could rest on. Remove it.`);
    const room = footprintOf(scenario).widest / 2;
    return { ...forces, facingTravel: 0, closingRoom: room, closingLimit: room };
  }
  if (Object.hasOwn(stage.force, facing.name)) {
    refuseForce(
      `presses against "${facing.name}", which has a force too, so nothing holds the pair. Keep one of the forces.`,
    );
  }
  if (Object.hasOwn(stage.path, facing.name))
    refuseForce(`presses against "${facing.name}", whose path it cannot follow. Give that tool a move.`);
  const longestMove = largest([0, ...Object.values(stage.move).map(Math.abs)]);
  const closingRoom = facing.gap - (minGap ?? 0);
  const isCurved = tool.surface.isIrregular || facing.surface.isIrregular;
  if (index === 0 && closingRoom < -1e-9) {
    refuseSpacer(
      `is wider than the ${rounded(facing.gap)} mm that "${tool.name}" starts from. Place it there, with "position: as-given" and an offset.`,
    );
  }
  return {
    ...forces,
    facingTravel: travelOf(stage, facing),
    closingRoom: Math.max(0, closingRoom),
    approach: isCurved ? Math.max(0, facing.gap - Math.max(footprintOf(scenario).thickest, minGap ?? 0)) : 0,
    closingLimit: Math.max(0, facing.gap) * 2 + CLOSING_PER_MOVE * longestMove,
  };
}
