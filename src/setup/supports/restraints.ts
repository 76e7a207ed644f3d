/** From a scenario's `grippers` and `drawbeads` to those that act in a stage. */
import type { Drawbead } from '../../physics/process.ts';
import { at, range } from '../../geometry/lists.ts';
import { between, convexHull, isInside } from '../../geometry/polygons.ts';
import { length, toVec2, toVec3, type Vec2 } from '../../geometry/vectors.ts';
import { suggestion } from '../../input/fields.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { type Gripper, gripsOf } from '../../physics/grippers/grippers.ts';
import { type BlankMesh, MIRRORED_AXES } from '../../mesh/mesh.ts';
import { levelsOf } from '../../tools/search/heights.ts';
import { isPresent } from '../tools/check-sizes.ts';
import type { PlacedTool } from '../tools/place.ts';

/** A cord of this many mm is so long that it keeps its direction. */
const ENDLESS = 1e6;
/** The depth of a usual bead, in thicknesses of the sheet. */
const BEAD_DEPTH = 5;
/** Each straight piece of a bead's line is checked at this many places. */
const BEAD_SAMPLES = 50;

/** Those of the scenario's that the stage lists under the same key; by default all. */
function actingIn(scenario: Scenario, index: number, key: 'grippers' | 'drawbeads'): readonly string[] {
  const names = Object.keys(scenario.data[key]);
  const listed = at(scenario.data.stages, index)[key] ?? names;
  listed.forEach((name, i) => {
    if (!names.includes(name))
      scenario.refuse(['stages', index, key, i], `there is no "${name}" among the ${key}. ${suggestion(name, names)}`);
  });
  return listed;
}

export function planGrippers(scenario: Scenario, index: number, mesh: BlankMesh): Gripper[] {
  const acting = actingIn(scenario, index, 'grippers');
  const entries = Object.entries(scenario.data.grippers).filter(([name]) => acting.includes(name));
  return entries.map(([name, given]) => {
    const refuse = (key: string, message: string): never => scenario.refuse(['grippers', name, key], message);
    const direction = given.direction && toVec3(given.direction);
    const gripper = { ...given, at: toVec2(given.at), direction, length: given.length ?? ENDLESS };
    if (given.force + given.stiffness === 0) refuse('force', 'the gripper does nothing. Give a force or a stiffness.');
    if (direction && length(direction) === 0) refuse('direction', 'is zero. Give the way from the rim to the frame.');
    for (const axis of MIRRORED_AXES[mesh.symmetry]) {
      if (gripper.at[axis] < 0) refuse('at', 'lies in the part that the symmetry cuts away. Give its mirror image.');
      if (gripper.at[axis] === 0 && direction && direction[axis] !== 0)
        refuse(
          'direction',
          'leaves the plane of symmetry that the gripper lies on. Keep to it, or model more of the blank.',
        );
    }
    const grips = [...gripsOf(mesh, gripper).values()];
    if (grips.length === 0) refuse('at', "is more than half the gripper's width from the rim. Put it on the rim.");
    if (grips.some(({ heading }) => !Number.isFinite(length(heading))))
      refuse('width', 'reaches all round the rim, so that no way is outwards. Use a narrower gripper, or several.');
    return gripper;
  });
}

export function planDrawbeads(scenario: Scenario, index: number, thickness: number): Drawbead[] {
  const acting = actingIn(scenario, index, 'drawbeads');
  const entries = Object.entries(scenario.data.drawbeads).filter(([name]) => acting.includes(name));
  return entries.map(([name, given]) => {
    const line = given.line.map(toVec2);
    const repeated = line.findIndex(([x, y], i) => x === line[i - 1]?.[0] && y === line[i - 1]?.[1]);
    if (repeated >= 0)
      scenario.refuse(['drawbeads', name, 'line', repeated], 'repeats the point before it. Remove it.');
    return { ...given, line, depth: given.depth ?? BEAD_DEPTH * thickness };
  });
}

/** Warns of a bead that no stage could close on the blank. */
export function checkDrawbeads(scenario: Scenario, tools: readonly PlacedTool[], mesh: BlankMesh): void {
  const { drawbeads, stages } = scenario.data;
  if (Object.keys(drawbeads).length === 0) return;
  const hull = convexHull([...mesh.points]);
  const covers = tools.map((tool) => ({ ...tool, levelAt: levelsOf(tool.surface, tool.side === 'below' ? 1 : -1) }));
  for (const [name, { line }] of Object.entries(drawbeads)) {
    const positions = line
      .slice(1)
      .flatMap((end, i) =>
        range(BEAD_SAMPLES).map((k) => between(toVec2(at(line, i)), toVec2(end), (k + 0.5) / BEAD_SAMPLES)),
      )
      .filter((place) => isInside([hull], place));
    const isClamped = stages.some((stage, index) => {
      const present = covers.filter((tool) => isPresent(stage, tool.name));
      const sidesAt = (place: Vec2): number =>
        new Set(present.filter(({ levelAt }) => levelAt(place)).map(({ side }) => side)).size;
      return (
        stage.press === 'driven' &&
        actingIn(scenario, index, 'drawbeads').includes(name) &&
        positions.some((place) => sidesAt(place) === 2)
      );
    });
    if (isClamped) continue;
    const cause =
      positions.length === 0
        ? 'it lies beside the modelled part of the blank'
        : 'no stage has it between a tool above and one below';
    scenario.warn(['drawbeads', name], `holds nothing back: ${cause}. Check its line.`);
  }
}

/** Gravity stays on from the stage that brings it in, until one turns it off or releases the part. */
export function hasGravity({ data }: Scenario, index: number): boolean {
  return data.stages.slice(0, index + 1).findLast(({ gravity }) => gravity !== undefined)?.gravity ?? false;
}
