/** Sets moved tools up in the press, so that they start clear of the flat blank and close as they were drawn. */
import { writeStl } from '../formats/stl.ts';
import { rounded } from '../formats/text.ts';
import { at, largest } from '../geometry/lists.ts';
import { isRelease } from '../scenario/stage.ts';
import { footprintOf } from '../setup/blank/meshing.ts';
import type { Setup } from '../setup/setup.ts';
import { nearestLevel } from '../tools/search/overlap.ts';
import { smoothed } from '../tools/repair/smoothing.ts';
import { shifted, type Surface } from '../tools/surface.ts';
import { towardsSheet } from '../tools/tool.ts';
import type { MovedFacets } from './morph-tool.ts';
import type { Proposal, Written } from './optimise.ts';

/** Degrees: the default of a tool from a file. */
const SHARP_ANGLE = 35;

export const toolFile = (name: string): string => `${name}.stl`;

/** Refuses a process whose tools do not simply close on the part and let it go. */
export function checkPress({ scenario }: Setup): void {
  const { stages, tools, start, blank } = scenario.data;
  const needs = 'to compensate its tools, the scenario needs';
  if (start) scenario.refuse(['start'], `${needs} to begin with the flat blank. Remove this.`);
  if (Object.keys(tools).length === 0) scenario.refuse(['tools'], `${needs} some. Add them.`);
  if (stages.findIndex(isRelease) !== stages.length - 1 || stages.length === 1)
    scenario.refuse(['stages'], `${needs} one springback stage, at its end.`);
  const names = Object.keys(tools).map((name) => name.toLowerCase());
  Object.entries(tools).forEach(([name, { gap }], i) => {
    if (gap !== undefined) scenario.refuse(['tools', name, 'gap'], `${needs} a force and a minGap in its place.`);
    if (names.indexOf(name.toLowerCase()) < i)
      scenario.refuse(
        ['tools', name],
        'would share its file with a tool of the same name in other letters. Rename it.',
      );
  });
  stages.forEach(({ press, path, move, tools: present }, index) => {
    const isReversed = Object.values(move).some((travel) => travel < 0);
    if (press === 'driven' && (Object.keys(path).length > 0 || isReversed || present))
      scenario.refuse(['stages', index], `${needs} one closing stroke: no path, no retreat, and no change of tools.`);
  });
  if (blank.fibreAngle !== undefined)
    scenario.refuse(['blank', 'fibreAngle'], `${needs} a metal blank, which springs back.`);
}

/** A flat binder becomes a curved one, which starts open. */
export function binderNotes({ scenario }: Setup): string[] {
  const stage = scenario.data.stages.find(({ force }) => Object.keys(force).length > 0);
  if (!stage || Object.keys(stage.move).length === 0) return [];
  return [
    'A compensated binder is curved and starts open, but here it closes during the stroke. Close it in a stage before.',
  ];
}

/**
 * @param moved each tool in the closed press
 * @param travels of each tool, from the start of the first run to there
 * @returns also by how much the closed press now stands higher
 */
export function movedPress(
  first: Setup,
  moved: readonly MovedFacets[],
  travels: readonly number[],
): Proposal & { readonly lift: number } {
  const { scenario } = first;
  const { stages, tools: given, blank } = scenario.data;
  const { patches } = footprintOf(scenario);
  const tools = first.tools.map(({ name, side, surface, friction }, i) => {
    const [{ after, facets }, towards, data] = [at(moved, i), towardsSheet(side)[2], given[name]];
    const sharpAngle = data?.type === 'mesh' ? data.sharpAngle : SHARP_ANGLE;
    const corners = Int32Array.from(facets.flat());
    const depthOf = (placed: Surface): number =>
      largest(patches.map((patch) => patch.thickness / 2 + nearestLevel(placed, patch.corners, towards)));
    const opening = -towards * at(travels, i);
    const opened = shifted(smoothed({ points: [...after], corners }, (sharpAngle * Math.PI) / 180), [0, 0, opening]);
    return {
      name,
      side,
      towards,
      sharpAngle,
      opening,
      file: writeStl(after.flat(), corners, name),
      friction: data?.friction === undefined ? undefined : friction,
      /** How much nearer to the flat blank it would start than it did. */
      advance: depthOf(opened) - depthOf(surface) || 0,
      stroke: stages.findIndex(({ move }) => Object.hasOwn(move, name)),
      isPressed: stages.some(({ force }) => Object.hasOwn(force, name)),
      wasTouching: data?.position === 'touching',
    };
  });
  // The blank lies on the tools that stand still, so the whole press makes way for them.
  const [bed] = tools.filter(({ stroke, isPressed }) => stroke < 0 && !isPressed).sort((a, b) => b.advance - a.advance);
  const lift = bed ? -bed.towards * bed.advance : 0;
  const setbackOf = ({ advance, towards, stroke, isPressed }: (typeof tools)[number]): number =>
    stroke < 0 && !isPressed ? 0 : advance + towards * lift;

  const entries = tools.map((tool) => {
    const { name, side, friction, sharpAngle, towards, opening } = tool;
    const offset = [0, 0, rounded(opening + lift - towards * setbackOf(tool), 8)];
    const isFree = tool.isPressed && tool.stroke < 0 && tool.wasTouching;
    const place = isFree ? {} : { position: 'as-given', offset };
    const edges = sharpAngle === SHARP_ANGLE ? {} : { sharpAngle };
    return [name, { type: 'mesh', file: toolFile(name), side, unit: 'mm', friction, ...edges, ...place }] as const;
  });
  const stageAt = (written: Written, index: number): Written => {
    const longer = tools
      .filter(({ stroke }) => stroke === index)
      .map((tool) => [tool.name, rounded((at(stages, index).move[tool.name] ?? 0) + setbackOf(tool), 8)] as const);
    return longer.length > 0
      ? { ...written, move: { ...(written.move as Written), ...Object.fromEntries(longer) } }
      : written;
  };
  // The default element size follows the tools, and a change of mesh would pass for springback.
  const [x, y] = first.elementSize;
  const size = blank.mesh || blank.elementSize ? {} : { elementSize: x === y ? x : [x, y] };
  return {
    lift,
    files: Object.fromEntries(tools.map(({ name, file }) => [toolFile(name), file])),
    edit: (written) => ({
      ...written,
      blank: { ...(written.blank as Written), ...size },
      tools: Object.fromEntries(entries),
      stages: (written.stages as Written[]).map(stageAt),
    }),
  };
}
