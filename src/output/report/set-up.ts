/** The part and the tools before anything is solved. */
import type { Plot, Series } from '../../formats/plot.ts';
import { grouped } from '../../formats/text.ts';
import { at, largest, range } from '../../geometry/lists.ts';
import { boundsOf, type Vec3, ZERO } from '../../geometry/vectors.ts';
import type { Setup } from '../../setup/setup.ts';
import type { Structure } from '../../setup/structure/structure.ts';
import { blankThicknesses } from '../../sheet/sheet.ts';
import { gridOf } from '../fields.ts';
import { driveTools, type ToolState } from '../../setup/tools/drives.ts';
import { elementCount, type Plan, plannedSteps, present } from '../../run/plan.ts';
import { cutSegments, mirrorImages } from './cut.ts';
import { GENERATOR } from './document.ts';
import { Markup, markup } from './markup.ts';
import { numberText } from '../../formats/numbers.ts';
import { type Packed, unpack } from './packing.ts';
import type { Page } from './page.ts';
import { paletteColour, PLOT_WIDTH, plotSvg } from './plot.ts';
import { emptyScene, listingsOf, titleOf } from './run-report.ts';
import { type Frame, packFrame, type Scene, type Shape } from './scene.ts';
import { sheetFrame } from './sheet-frame.ts';
import { structureShape } from './structure-parts.ts';
import { ToolTracker } from './tool-shapes.ts';

/** mm. A cut right along a line of the mesh would meet no element. */
const OFF_PLANE = 1e-3;
const HEADING_HEIGHT = 28;

type Shifts = NonNullable<Frame['shifts']>;

/** At the start, and after each stage that moves a tool. Where a pressed tool ends up only a run can tell. */
function toolPlaces(setup: Setup): { readonly label: string; readonly shifts: Shifts }[] {
  const { scenario, tools } = setup;
  const tracker = new ToolTracker(setup);
  const start = { label: 'At the start', shifts: tracker.shiftsAt({ stage: 0, travel: {} }) };
  let states = tools.map((): ToolState => ({ travel: 0, force: 0 }));
  const ends = scenario.data.stages.flatMap(({ press }, stage) => {
    if (press !== 'driven') return [];
    const driven = driveTools(scenario, stage, tools, states);
    const ways = driven.map(({ travel, pressing }) => travel - (pressing?.facingTravel ?? 0));
    states = states.map(({ travel }, i) => ({ travel: travel + at(ways, i), force: 0 }));
    const travel = Object.fromEntries(tools.map(({ name }, i) => [name, at(states, i).travel]));
    const label = `The tools at the end of stage ${stage}, with the sheet left as it was`;
    return ways.some(Boolean) ? [{ label, shifts: tracker.shiftsAt({ stage, travel }) }] : [];
  });
  return [start, ...ends];
}

/** Along x or y through the blank's axis. Pale lines show the tools that move, after the first stroke. */
function sectionPlot(scene: Scene, blank: Shape, axis: 0 | 1): Plot {
  const plane = { normal: axis === 0 ? ([0, 1, 0] as const) : ([1, 0, 0] as const), level: OFF_PLANE };
  const drawn = (ends: readonly Vec3[]): Pick<Series, 'x' | 'y'> => {
    const along = (k: number): number[] =>
      range(ends.length / 2).flatMap((i) => [at(at(ends, 2 * i), k), at(at(ends, 2 * i + 1), k), NaN]);
    return { x: along(axis), y: along(2) };
  };
  const tools = (scene.tools ?? []).flatMap(({ name, points, quads }, i): Series[] => {
    const shape = { points: unpack(points), quads: unpack(quads) };
    const [start, end] = [0, 1].map((frame) => scene.frames[frame]?.shifts?.[i]);
    const cut = (shift: Vec3): Omit<Series, 'name'> => ({
      ...drawn(cutSegments(shape, plane, [1, 1, 1], shift)),
      colour: paletteColour(i),
    });
    return [
      ...(start ? [{ name, ...cut(start) }] : []),
      ...(end?.some(Boolean)
        ? [{ name: `${name} after its stroke`, ...cut(end), colour: `${paletteColour(i)}60` }]
        : []),
    ];
  });
  const sheet = drawn(mirrorImages(scene.mirrors).flatMap((image) => cutSegments(blank, plane, image, ZERO)));
  // Walls and flanges that are sized for any stroke would dwarf the blank.
  const strokes = scene.frames
    .slice(0, 2)
    .flatMap(({ shifts = [] }) => shifts.map((shift) => Math.abs(shift?.[2] ?? 0)));
  const reachOf = (values: readonly number[]): number => 1.15 * largest(values.filter(Number.isFinite).map(Math.abs));
  const [across, up] = [reachOf([1, ...sheet.x]), reachOf([1, ...sheet.y, ...strokes])];
  return {
    title: `Section at ${axis === 0 ? 'y' : 'x'} = 0`,
    x: { label: `${axis === 0 ? 'x' : 'y'} [mm]`, range: sheet.x.length > 0 ? [-across, across] : undefined },
    y: { label: 'z [mm]', range: [-up, up] },
    series: [...tools, { name: scene.tools ? 'blank' : 'structure', colour: '#1c2128', ...sheet }].filter(
      ({ x }) => x.length > 0,
    ),
    isToScale: true,
  };
}

/** The flat blank, with the tools in each of their places. */
function blankFrames(setup: Setup): { part: Shape; frames: Frame<Packed>[] } {
  const { sheet } = setup;
  const untouched = sheet.positions.map(() => [0, 0] as const);
  const { fields, ...blank } = sheetFrame(gridOf(sheet, untouched, setup.limitCurve), '');
  const isTailored = new Set(blankThicknesses(sheet)).size > 1;
  const frame = packFrame({ ...blank, fields: fields.filter(({ name }) => isTailored && name === 'Thickness') });
  return { part: blank, frames: toolPlaces(setup).map((place) => ({ ...frame, ...place })) };
}

function structureFrames({ surface }: Structure): { part: Shape; frames: Frame<Packed>[] } {
  const part = structureShape(surface);
  return { part, frames: [packFrame({ ...part, label: 'Unloaded', fields: [] })] };
}

export function setUpPage(plan: Plan): Page {
  const { scenario, setup } = plan;
  const { part, frames } = setup ? blankFrames(setup) : structureFrames(present(plan.structure));
  const scene = { ...emptyScene(plan), frames, isSetUp: true };
  const steps = setup ? `, about ${grouped(plannedSteps(plan))} steps` : '';
  const size = `${grouped(elementCount(plan))} elements${steps}`;
  const rows = (setup?.tools ?? []).map(({ name, side, friction, surface }) => {
    const { min, max } = boundsOf(surface.vertices);
    const spans = min.map((low, axis) => `${numberText(low)} to ${numberText(at(max, axis))}`);
    return [name, side, ...spans, String(friction), grouped(surface.triangles.length)];
  });
  return {
    title: titleOf(scenario),
    verdict: { tone: 'neutral', text: `Ready to run: ${size}.` },
    warnings: scenario.warnings,
    scenes: [scene],
    plots: [sectionPlot(scene, part, 0), sectionPlot(scene, part, 1)],
    tables: [
      { title: 'Tools', columns: ['Tool', 'Side', 'x [mm]', 'y [mm]', 'z [mm]', 'Friction', 'Triangles'], rows },
    ],
    listings: listingsOf(scenario.document),
  };
}

/** A page's plots side by side, as a picture file. */
export function plotsPicture({ plots = [] }: Page): string {
  const drawings = plots.map((plot) => ({ title: plot.title, ...plotSvg(plot) }));
  const [width, height] = [
    PLOT_WIDTH * plots.length,
    HEADING_HEIGHT + Math.max(...drawings.map((each) => each.height)),
  ];
  const parts = drawings.map(
    ({ title, svg, height: own }, i) =>
      markup`<text x="${PLOT_WIDTH * (i + 0.5)}" y="22" text-anchor="middle" font-weight="bold">${title}</text>
      <svg x="${PLOT_WIDTH * i}" y="${HEADING_HEIGHT}" width="${PLOT_WIDTH}" height="${own}">${svg}</svg>`,
  );
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="sans-serif">
<!-- ${new Markup(GENERATOR)} -->
<rect width="100%" height="100%" fill="#fff"/>${parts}</svg>\n`.text;
}
