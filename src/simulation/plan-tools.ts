/** From a scenario's `tools` to surfaces in their places, and from a stage to what drives them. */
import { rounded } from '../formats/text.ts';
import { at, largest, sum } from '../geometry/lists.ts';
import { scale, toVec3, type Vec3 } from '../geometry/vectors.ts';
import { suggestion } from '../scenario/fields.ts';
import type { Scenario } from '../scenario/scenario.ts';
import type { StageData } from '../scenario/schema.ts';
import type { ToolData } from '../scenario/tool-schema.ts';
import { COPIES, MIRRORED_AXES } from '../sheet/mesh.ts';
import { flatFace, type Reach, shapeSurface } from '../tools/shapes.ts';
import { shifted, upsideDown } from '../tools/surface.ts';
import { type DrivenTool, type Pressing, type Side, type Tool, towardsSheet } from '../tools/tool.ts';
import { extentOf } from './plan-blank.ts';

/** A pressed tool closes by at most this share of the stage's longest move, beside the gap that it starts with. */
const CLOSING_PER_MOVE = 0.1;
const MOST_TOOLS = 16;

export interface PlacedTool extends Tool {
  readonly name: string;
  /** The middle of its face. */
  readonly centre: Vec3;
  /** The radii between which its face is flat. */
  readonly face: readonly [number, number];
}

/** Where a tool is after the stages so far, and the force that it was left with. */
export interface ToolState {
  readonly travel: number;
  readonly force: number;
}

const sideOf = (tool: ToolData): Side => tool.side ?? (tool.type === 'round-die' ? 'below' : 'above');

export function placeTools(scenario: Scenario): PlacedTool[] {
  const { blank, tools, stages, friction } = scenario.data;
  const entries = Object.entries(tools);
  if (entries.length > MOST_TOOLS) scenario.refuse(['tools'], `there are more than ${MOST_TOOLS}. Use fewer.`);
  if (entries.length > 0 && friction === undefined)
    scenario.refuse(['friction'], 'is missing. Add it; 0 is frictionless.');
  if (entries.length === 0 && friction !== undefined) scenario.warn(['friction'], 'has no effect without tools.');
  for (const [name, tool] of entries) checkTool(scenario, name, tool);

  const { widest } = extentOf(blank.outline);
  const travels = stages.flatMap((stage) => Object.values(stage.move).map(Math.abs));
  const offsets = entries.map(([, { offset }]) => Math.hypot(...offset));
  // No wall can be longer than the sheet that is drawn along it, however it is driven.
  const reach: Reach = {
    radius: 0.55 * widest + largest(offsets),
    depth: Math.max(sum(travels), widest / 2) + blank.thickness,
  };
  return entries.map(([name, tool]) => {
    const side = sideOf(tool);
    const [x, y, z] = toVec3(tool.offset);
    const centre: Vec3 = [x, y, tool.position === 'as-given' ? z : (-towardsSheet(side)[2] * blank.thickness) / 2];
    const shape = shapeSurface(tool, reach);
    const surface = shifted(side === 'above' ? upsideDown(shape) : shape, centre);
    return { name, side, centre, surface, face: flatFace(tool, reach), friction: friction ?? 0 };
  });
}

function checkTool(scenario: Scenario, name: string, tool: ToolData): void {
  const { thickness, symmetry, outline } = scenario.data.blank;
  const refuse = (key: string, message: string): never => scenario.refuse(['tools', name, key], message);
  const level = -towardsSheet(sideOf(tool))[2] * at(tool.offset, 2);
  if (MIRRORED_AXES[symmetry].some((axis) => tool.offset[axis] !== 0)) {
    refuse('offset', `breaks the blank's symmetry (${symmetry}). Centre the tool, or model more of the blank.`);
  }
  if (tool.position === 'touching' && level !== 0) {
    refuse('offset', 'its z would be lost when the tool is brought to touch the blank. Add "position: as-given".');
  }
  if (tool.position === 'as-given' && level < (thickness / 2) * (1 - 1e-9)) {
    refuse(
      'offset',
      `puts the tool into the blank, whose faces are at z = ±${thickness / 2}. Move it ${sideOf(tool)} them.`,
    );
  }
  if (tool.type === 'round-punch') {
    if (tool.noseRadius > tool.diameter / 2)
      refuse('noseRadius', `can be at most half the diameter, ${tool.diameter / 2} mm.`);
    for (const [otherName, other] of Object.entries(scenario.data.tools))
      checkPassage(scenario, name, tool, otherName, other);
    return;
  }
  const [inner, outer] = flatFace(tool, { radius: Infinity, depth: 0 });
  if (outer <= inner) refuse('outerDiameter', `leaves no flat face. Make it larger than ${rounded(2 * inner, 6)} mm.`);
  const [key, opening] =
    tool.type === 'round-die' ? ['diameter', tool.diameter] : ['innerDiameter', tool.innerDiameter];
  if (opening >= extentOf(outline).widest) {
    refuse(key, `the opening of ${opening} mm is wider than the whole blank. Check both sizes and their units.`);
  }
}

/** Whether a punch fits through another tool. */
function checkPassage(
  scenario: Scenario,
  name: string,
  punch: ToolData & { diameter: number },
  otherName: string,
  other: ToolData,
): void {
  const isDie = other.type === 'round-die' && sideOf(other) !== sideOf(punch);
  const isHolder = other.type === 'ring-holder' && sideOf(other) === sideOf(punch);
  if (!isDie && !isHolder) return;
  const opening = 'innerDiameter' in other ? other.innerDiameter : other.diameter;
  const apart = Math.hypot(at(punch.offset, 0) - at(other.offset, 0), at(punch.offset, 1) - at(other.offset, 1));
  const clearance = (opening - punch.diameter) / 2 - apart;
  const { thickness } = scenario.data.blank;
  const path = ['tools', name, 'diameter'];
  if (clearance < 0 || (isDie && clearance === 0)) {
    const most = rounded(opening - 2 * apart - (isDie ? 2 * thickness : 0), 5);
    scenario.refuse(
      path,
      `a punch of ${punch.diameter} mm does not pass through "${otherName}", whose opening is ${opening} mm. Make the punch at most ${most} mm, or widen the opening.`,
    );
  }
  if (isDie && clearance < thickness) {
    scenario.warn(
      path,
      `leaves ${rounded(clearance)} mm to "${otherName}", less than the sheet's ${thickness} mm: the whole wall will be ironed.`,
    );
  }
}

/** The tools as they stand at the start of a stage, each with what drives it there. */
export function driveTools(
  scenario: Scenario,
  index: number,
  tools: readonly PlacedTool[],
  states: readonly ToolState[],
): DrivenTool[] {
  const stage = at(scenario.data.stages, index);
  const names = tools.map(({ name }) => name);
  for (const key of ['move', 'force', 'minGap'] as const) {
    const entries = stage[key];
    for (const name of typeof entries === 'object' ? Object.keys(entries) : []) {
      const refuse = (message: string): never => scenario.refuse(['stages', index, key, name], message);
      if (!names.includes(name)) refuse(`there is no tool "${name}". ${suggestion(name, names)}`);
      if (key === 'move' && Object.hasOwn(stage.force, name)) refuse('the tool also has a force. Keep one of the two.');
      if (key === 'minGap' && !Object.hasOwn(stage.force, name))
        refuse('a spacer needs a force on that tool. Add one.');
    }
  }
  if (typeof stage.minGap === 'number' && Object.keys(stage.force).length === 0) {
    scenario.refuse(['stages', index, 'minGap'], 'a spacer needs a tool that is pressed by a force. Add one.');
  }
  const standing = tools.map((tool, i): PlacedTool => {
    const shift = scale(towardsSheet(tool.side), at(states, i).travel);
    return {
      ...tool,
      surface: shifted(tool.surface, shift),
      centre: [tool.centre[0], tool.centre[1], tool.centre[2] + shift[2]],
    };
  });
  return standing.map((tool, i) => ({
    ...tool,
    travel: entry(stage.move, tool.name) ?? 0,
    pressing: pressingOf(scenario, index, tool, standing, at(states, i).force),
  }));
}

function entry(entries: StageData['minGap'], name: string): number | undefined {
  return typeof entries === 'object' ? new Map(Object.entries(entries)).get(name) : entries;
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
  const minGap = entry(stage.minGap, tool.name);
  const gapTo = (other: PlacedTool): number => (other.centre[2] - tool.centre[2]) * towardsSheet(tool.side)[2];
  const [facing] = tools
    .filter(({ side, face }) => side !== tool.side && face[0] < tool.face[1] && tool.face[0] < face[1])
    .sort((a, b) => gapTo(a) - gapTo(b));
  if (!facing) {
    if (minGap !== undefined)
      scenario.refuse(
        ['stages', index, 'minGap'],
        `"${tool.name}" faces no tool that a spacer could rest on. Remove it.`,
      );
    const room = extentOf(blank.outline).widest / 2;
    return { ...forces, facingTravel: 0, closingRoom: room, closingLimit: room };
  }
  if (Object.hasOwn(stage.force, facing.name)) {
    scenario.refuse(
      ['stages', index, 'force', tool.name],
      `presses against "${facing.name}", which has a force too, so nothing holds the pair. Keep one of the forces.`,
    );
  }
  const longestMove = largest([0, ...Object.values(stage.move).map(Math.abs)]);
  const closingRoom = gapTo(facing) - (minGap ?? 0);
  if (index === 0 && closingRoom < -1e-9) {
    scenario.refuse(
      ['stages', index, 'minGap'],
      `is wider than the ${rounded(gapTo(facing))} mm that "${tool.name}" starts from. Place it there, with "position: as-given" and an offset.`,
    );
  }
  return {
    ...forces,
    facingTravel: entry(stage.move, facing.name) ?? 0,
    closingRoom: Math.max(0, closingRoom),
    closingLimit: Math.max(0, gapTo(facing)) * 2 + CLOSING_PER_MOVE * longestMove,
  };
}
