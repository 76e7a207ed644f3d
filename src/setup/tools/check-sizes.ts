/** Refuses tools whose sizes make no shape, or do not go with the blank or with each other. */
import { rounded } from '../../formats/text.ts';
import { at, range, smallest } from '../../geometry/lists.ts';
import { suggestion } from '../../input/fields.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { MIRRORED_AXES } from '../../mesh/mesh.ts';
import type { ToolData } from '../../tools/schema.ts';
import { mouldProblem } from '../../tools/shapes/dome-moulds.ts';
import { profileProblem } from '../../tools/shapes/profile.ts';
import { bendRadius, isExtruded, isWalled, type Wall, type WalledShape, wallOf } from '../../tools/shapes/shapes.ts';
import type { Side } from '../../tools/tool.ts';
import { footprintOf } from '../blank/meshing.ts';

type Refuse = (key: string, message: string) => never;

/** Lengths that differ by fewer mm than this are the same. */
const TOLERANCE = 1e-9;
/** Around a wall, in which its clearance is measured. */
const DIRECTIONS = 720;

function ownSide(tool: ToolData): Side {
  if ('plate' in tool) return tool.side ?? ('cavity' in tool ? 'above' : 'below');
  return tool.side ?? ('shoulderRadius' in tool || 'profile' in tool ? 'below' : 'above');
}

/** An offset tool faces the one that it is made from. A name that is no tool's is refused elsewhere. */
export function sideOf({ data: { tools } }: Scenario, name: string): Side {
  const tool = tools[name];
  const source = tool?.type === 'offset' && !tool.side ? tools[tool.of] : undefined;
  if (source) return ownSide(source) === 'above' ? 'below' : 'above';
  return tool ? ownSide(tool) : 'above';
}

/** Whether a stage has the tool in the press. */
export function isPresent(stage: { readonly tools?: readonly string[] }, name: string): boolean {
  return stage.tools?.includes(name) ?? true;
}

/** The key that says how wide a wall is at its narrowest, and its value. */
function sizeOf(tool: WalledShape): readonly [string, number] {
  if ('length' in tool && tool.length < tool.width) return ['length', tool.length];
  if ('width' in tool) return ['width', tool.width];
  return 'diameter' in tool ? ['diameter', tool.diameter] : ['innerDiameter', tool.innerDiameter];
}

export function checkTool(scenario: Scenario, name: string, tool: ToolData): void {
  const { blank, stages, tools } = scenario.data;
  const refuse: Refuse = (key, message) => scenario.refuse(['tools', name, key], message);
  if (tool.type !== 'mesh' && MIRRORED_AXES[blank.symmetry].some((axis) => tool.offset[axis] !== 0)) {
    refuse('offset', `breaks the blank's symmetry (${blank.symmetry}). Centre the tool, or model more of the blank.`);
  }
  if (tool.position === 'touching' && tool.offset[2] !== 0) {
    refuse('offset', 'its z would be lost when the tool is brought to touch the blank. Add "position: as-given".');
  }
  if (tool.gap !== undefined && tool.position === 'as-given')
    refuse('gap', 'places the tool, and so does "position: as-given". Keep one of the two.');
  if (!stages.some((stage) => isPresent(stage, name)))
    scenario.warn(['tools', name], 'has no effect: no stage lists it among its tools.');
  if (tool.type === 'offset') checkSource(tools, tool.of, refuse);
  const problem = 'plate' in tool && mouldProblem(tool);
  if (problem) refuse(...problem);
  if ('profile' in tool) checkProfile(scenario, name, tool);
  if (!isWalled(tool)) return;
  checkSizes(tool, footprintOf(scenario).widest, refuse);
  if (!('noseRadius' in tool)) return;
  for (const [otherName, other] of Object.entries(tools)) {
    const meet = stages.some((stage) => isPresent(stage, name) && isPresent(stage, otherName));
    if (meet && isWalled(other) && !('noseRadius' in other)) checkPassage(scenario, name, tool, otherName, other);
  }
}

function checkSource(tools: Readonly<Record<string, ToolData>>, source: string, refuse: Refuse): void {
  const names = Object.keys(tools);
  if (!names.includes(source)) refuse('of', `there is no tool "${source}". ${suggestion(source, names)}`);
  if (tools[source]?.type === 'offset')
    refuse('of', `"${source}" is an offset itself. Name the tool that it is made from.`);
  if (tools[source]?.gap !== undefined)
    refuse('of', `"${source}" is placed by a gap. Place it with an offset instead.`);
}

function checkProfile(scenario: Scenario, name: string, tool: Extract<ToolData, { profile: unknown }>): void {
  const problem = profileProblem(tool.profile);
  if (problem) scenario.refuse(['tools', name, 'profile', problem.index], problem.message);
  const isHalf = tool.type === 'revolved' || tool.mirror;
  const beyond = tool.profile.findIndex((point) => at(point, 0) < 0);
  if (isHalf && beyond >= 0)
    scenario.refuse(['tools', name, 'profile', beyond], 'lies beyond the axis. Give only the half from 0 outwards.');
  if (!isHalf && scenario.data.blank.symmetry === 'quarter') {
    scenario.refuse(
      ['tools', name, 'profile'],
      'may break the blank\'s symmetry (quarter). Give the half from x = 0 outwards, with "mirror: true".',
    );
  }
}

function checkSizes(tool: WalledShape, blankWidth: number, refuse: Refuse): void {
  const [key, size] = sizeOf(tool);
  if ('cornerRadius' in tool && tool.cornerRadius > size / 2)
    refuse('cornerRadius', `can be at most half the ${key}, ${size / 2} mm.`);
  if ('noseRadius' in tool) {
    const most = wallOf(tool).radius;
    const limit = 'cornerRadius' in tool ? 'the corner radius' : `half the ${key}`;
    if (tool.noseRadius > most) refuse('noseRadius', `can be at most ${limit}, ${most} mm.`);
    return;
  }
  const least = size + 2 * (bendRadius(tool) ?? 0);
  const noFace = `leaves no flat face. Make it larger than ${rounded(least, 6)} mm.`;
  if ('outerDiameter' in tool && (tool.outerDiameter ?? Infinity) <= least) refuse('outerDiameter', noFace);
  if ('outerWidth' in tool && (tool.outerWidth ?? Infinity) <= least) refuse('outerWidth', noFace);
  if (size >= blankWidth)
    refuse(key, `the opening of ${size} mm is wider than the whole blank. Check both sizes and their units.`);
}

/** The narrowest gap between a punch's wall and an opening's, and the angle from x at which it lies. */
function clearanceOf(punch: WalledShape, opening: WalledShape): { clearance: number; angle: number } {
  const extent = ({ x, y, radius }: Wall, offset: readonly number[], angle: number): number => {
    const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
    return x * Math.abs(cosine) + y * Math.abs(sine) + radius + at(offset, 0) * cosine + at(offset, 1) * sine;
  };
  const count = isExtruded(punch) || isExtruded(opening) ? 2 : DIRECTIONS;
  const angles = range(count).map((i) => (2 * Math.PI * i) / count);
  const gaps = angles.map(
    (angle) => extent(wallOf(opening), opening.offset, angle) - extent(wallOf(punch), punch.offset, angle),
  );
  const clearance = smallest(gaps);
  const first = gaps.findIndex((gap) => gap < clearance + TOLERANCE);
  return { clearance, angle: at(angles, first) };
}

/** Whether a punch fits through a die or a holder. */
function checkPassage(
  scenario: Scenario,
  name: string,
  punch: WalledShape,
  otherName: string,
  other: WalledShape,
): void {
  const isDie = 'shoulderRadius' in other;
  if (isDie === (ownSide(other) === ownSide(punch))) return;
  if (isExtruded(punch) && !isExtruded(other)) {
    scenario.refuse(
      ['tools', name, 'type'],
      `a channel has no ends, so it does not pass through "${otherName}". Use a rectangular punch.`,
    );
  }
  const { clearance, angle } = clearanceOf(punch, other);
  const thickness = footprintOf(scenario).thickest;
  const isAlongX = Math.abs(Math.sin(angle)) < TOLERANCE;
  const isAtCorner = 'cornerRadius' in punch && Math.abs(Math.sin(2 * angle)) > TOLERANCE;
  const [key, size] =
    'length' in punch ? (isAlongX ? ['length', punch.length] : ['width', punch.width]) : sizeOf(punch);
  const path = ['tools', name, isAtCorner ? 'cornerRadius' : key];
  if (clearance < (isDie ? TOLERANCE : -TOLERANCE)) {
    const most = rounded(size + 2 * clearance - (isDie ? 2 * thickness : 0), 5);
    scenario.refuse(
      path,
      isAtCorner
        ? `the punch's corners do not pass through "${otherName}". Round them more, or widen the opening.`
        : `a punch of ${size} mm does not pass through "${otherName}", whose opening is ${rounded(size + 2 * clearance, 6)} mm. Make the punch at most ${most} mm, or widen the opening.`,
    );
  }
  if (isDie && clearance < thickness - TOLERANCE) {
    scenario.warn(
      path,
      `leaves ${rounded(clearance)} mm to "${otherName}", less than the sheet's ${thickness} mm: the whole wall will be ironed.`,
    );
  }
}
