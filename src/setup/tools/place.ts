/** From a scenario's `tools` to surfaces in their places. */
import { rounded } from '../../formats/text.ts';
import { at, largest, sum } from '../../geometry/lists.ts';
import { add, boundsOf, diagonalOf, scale, toVec3, type Vec3 } from '../../geometry/vectors.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import type { OffsetToolData, ShapedToolData, ToolData } from '../../tools/schema.ts';
import { offsetBy, reversed } from '../../tools/shapes/offset.ts';
import { gapBetween, nearestLevel } from '../../tools/search/overlap.ts';
import { typicalRadius } from '../../tools/search/radius.ts';
import { bendRadius, isExtruded, type Reach, shapeSurface } from '../../tools/shapes/shapes.ts';
import { shifted, type Surface, upsideDown } from '../../tools/surface.ts';
import { type Tool, towardsSheet } from '../../tools/tool.ts';
import { checkMeeting, checkSymmetry } from './check-placing.ts';
import { checkTool, isPresent, sideOf } from './check-sizes.ts';
import { beadRadius, beadsOn, withBeads } from './beads.ts';
import { footprintOf } from '../blank/meshing.ts';
import { toolReader } from './read.ts';

const MOST_TOOLS = 16;
/** A smoothed surface may start inside the blank by this share of the thickness, where its facets may only touch. */
const SMOOTHING_SLACK = 0.015;
/** The search looks this far from an irregular surface, as a share of the blank's diagonal. */
const SEARCH_REACH = 0.005;

export interface PlacedTool extends Tool {
  readonly name: string;
  /** Where it starts the run: the middle of its face, the origin of its file, or the shift from the tool it is offset from. */
  readonly centre: Vec3;
  /** The tool from which it keeps a fixed gap. */
  readonly follows?: string;
  /** The smallest that matters of the radii that the sheet is bent over. */
  readonly bendRadius?: number;
  /** Whether it is straight along y. */
  readonly isExtruded: boolean;
}

export async function placeTools(scenario: Scenario): Promise<PlacedTool[]> {
  const { tools, friction } = scenario.data;
  const entries = Object.entries(tools);
  if (entries.length > MOST_TOOLS) scenario.refuse(['tools'], `there are more than ${MOST_TOOLS}. Use fewer.`);
  const needsFriction = entries.some(([, tool]) => tool.friction === undefined);
  if (needsFriction && friction === undefined) scenario.refuse(['friction'], 'is missing. Add it; 0 is frictionless.');
  if (!needsFriction && friction !== undefined) {
    scenario.warn(
      ['friction'],
      entries.length > 0 ? 'has no effect: every tool has its own.' : 'has no effect without tools.',
    );
  }
  for (const [name, tool] of entries) checkTool(scenario, name, tool);

  const read = toolReader(scenario);
  const byName = new Map<string, PlacedTool>();
  for (const [name, tool] of entries) {
    if (tool.type === 'offset') continue;
    const surface = tool.type === 'mesh' ? await read(name, tool) : shapedSurface(scenario, name, tool);
    byName.set(name, placeTool(scenario, name, tool, surface));
  }
  const placedOf = (name: string): PlacedTool => byName.get(name) ?? scenario.refuse(['tools', name], 'is missing.');
  for (const [name, tool] of entries) {
    if (tool.type !== 'offset') continue;
    byName.set(name, placeTool(scenario, name, tool, offsetSurface(scenario, name, tool, placedOf(tool.of))));
  }
  const placed = entries.map(([name]) => placedOf(name));
  return placed.map((tool) => withGap(scenario, tool, placed));
}

/** The nearest of the tools whose face lies opposite to this one's. */
export function facingOf(
  tool: PlacedTool,
  tools: readonly PlacedTool[],
): (PlacedTool & { readonly gap: number }) | undefined {
  return tools
    .filter(({ side }) => side !== tool.side)
    .map((other) => ({
      ...other,
      gap: tool.side === 'below' ? gapBetween(tool.surface, other.surface) : gapBetween(other.surface, tool.surface),
    }))
    .filter(({ gap }) => gap < Infinity)
    .sort((a, b) => a.gap - b.gap)[0];
}

function shapedSurface(scenario: Scenario, name: string, tool: ShapedToolData): Surface {
  const { stages, tools } = scenario.data;
  const { widest, thickest } = footprintOf(scenario);
  const travels = stages.flatMap((stage) => Object.values(stage.move).map(Math.abs));
  const offsets = Object.values(tools).map(({ type, offset }) => (type === 'mesh' ? 0 : Math.hypot(...offset)));
  // No wall can be longer than the sheet that is drawn along it, however it is driven.
  const reach: Reach = {
    radius: 0.55 * widest + largest(offsets),
    depth: Math.max(sum(travels), widest / 2) + thickest,
  };
  const shape = shapeSurface(tool, reach);
  return shifted(sideOf(scenario, name) === 'above' ? upsideDown(shape) : shape, toVec3(tool.offset));
}

function offsetSurface(scenario: Scenario, name: string, tool: OffsetToolData, source: PlacedTool): Surface {
  const isAlike = sideOf(scenario, name) === source.side;
  const surface = isAlike
    ? offsetBy(source.surface, tool.distance)
    : offsetBy(reversed(source.surface), -tool.distance);
  return shifted(surface, toVec3(tool.offset));
}

/** @param given where the tool's `offset` puts it */
function placeTool(scenario: Scenario, name: string, tool: ToolData, given: Surface): PlacedTool {
  const { stages, friction } = scenario.data;
  const { patches, thickest, corners } = footprintOf(scenario);
  const side = sideOf(scenario, name);
  const towards = towardsSheet(side)[2];
  const surface = withBeads(scenario, name, side, given);
  const [x, y, z] = toVec3(tool.offset);
  // How far the tool reaches into the flat blank; negative if it stands clear.
  const depth = largest(patches.map((patch) => patch.thickness / 2 + nearestLevel(surface, patch.corners, towards)));
  const isAsGiven = tool.position === 'as-given';
  if (depth === -Infinity && (!isAsGiven || (tool.type === 'mesh' && !isLed(scenario, name)))) {
    const spans = [surface.vertices, corners].map((points) => {
      const { min, max } = boundsOf(points);
      return `x = ${rounded(min[0])} to ${rounded(max[0])}, y = ${rounded(min[1])} to ${rounded(max[1])}`;
    });
    const where = `It spans ${at(spans, 0)}; the blank ${at(spans, 1)}.`;
    scenario.refuse(
      ['tools', name],
      `lies wholly beside the blank, so it cannot touch it. ${where} Check its sizes and offset.`,
    );
  }
  if (
    isAsGiven &&
    isPresent(at(stages, 0), name) &&
    depth > (surface.isIrregular ? SMOOTHING_SLACK * thickest : 1e-9)
  ) {
    scenario.refuse(
      ['tools', name, 'offset'],
      `puts the tool into the blank, which it touches at z = ${rounded(z - towards * depth, 6)}. Move it ${side} that.`,
    );
  }
  if (isAsGiven && tool.type === 'mesh' && !isLed(scenario, name)) checkMeeting(scenario, name, -depth);
  if (tool.type === 'mesh' || beadsOn(scenario, name).length > 0) checkSymmetry(scenario, name, surface, towards);
  const lift = isAsGiven ? 0 : -towards * depth;
  const radius = Math.min(
    (tool.type === 'mesh' || tool.type === 'offset' ? typicalRadius(given) : bendRadius(tool)) ?? Infinity,
    beadRadius(beadsOn(scenario, name)),
  );
  return {
    name,
    side,
    centre: [x, y, z + lift],
    surface: shifted(surface, [0, 0, lift]),
    friction: tool.friction ?? friction ?? 0,
    searchReach: surface.isIrregular ? Math.max(thickest, SEARCH_REACH * diagonalOf(corners)) : thickest / 2,
    bendRadius: radius < Infinity ? radius : undefined,
    isExtruded: isExtruded(tool) && tool.beads.every(({ line }) => line.every(([own]) => own === at(line, 0)[0])),
  };
}

function isLed(scenario: Scenario, name: string): boolean {
  return scenario.data.stages.some(({ path }) => Object.hasOwn(path, name));
}

function withGap(scenario: Scenario, tool: PlacedTool, placed: readonly PlacedTool[]): PlacedTool {
  const { tools } = scenario.data;
  const gap = tools[tool.name]?.gap;
  if (gap === undefined) return tool;
  const refuse = (message: string): never => scenario.refuse(['tools', tool.name, 'gap'], message);
  const facing =
    facingOf(tool, placed) ??
    refuse('no flat face lies opposite this tool\'s. Place it with "position: as-given" instead.');
  if (tools[facing.name]?.gap !== undefined)
    refuse(`is kept from "${facing.name}", which has a gap too. Keep one of the two.`);
  if (gap < facing.gap - 1e-9) refuse(`puts the tool into the blank. Make it at least ${rounded(facing.gap, 6)} mm.`);
  const lift = scale(towardsSheet(tool.side), facing.gap - gap);
  return { ...tool, follows: facing.name, centre: add(tool.centre, lift), surface: shifted(tool.surface, lift) };
}
