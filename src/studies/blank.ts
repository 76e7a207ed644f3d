/**
 * Finds the blank for a level rim or a given edge. Each point of the outline moves along its ray from the origin, by the
 * miss of the rim there over the stretch that the run gave to the material along that ray.
 */
import { writeDxf } from '../formats/dxf/outline.ts';
import { InputError } from '../formats/input-error.ts';
import type { Plot } from '../formats/plot.ts';
import { rounded } from '../formats/text.ts';
import { at, largest, leastOf, range, smallest, sum } from '../geometry/lists.ts';
import { apart, around, leftness, type Loop, type Segment, turnAt } from '../geometry/polygons.ts';
import { add, dot, normalize, scale, type Vec2, type Vec3 } from '../geometry/vectors.ts';
import { type BlankScenario, parseScenario } from '../run/scenario.ts';
import { centreTangents, imagesOf, inModelledPart, type Symmetry } from '../mesh/mesh.ts';
import { rimsOf } from '../mesh/rims.ts';
import { starSides } from '../mesh/generate/round.ts';
import type { Setup } from '../setup/setup.ts';
import { nodeOf, tangentsOf } from '../sheet/shape.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { planLoops } from '../setup/blank/outline.ts';
import { settingOf } from './design.ts';
import { DeadEnd, type Method, type Miss, type Proposal, type Run, type Written } from './optimise.ts';
import type { BlankGoal } from './schema.ts';
import type { Study } from './sweep.ts';

const BLANK_FILE = 'blank.dxf';
const ORIGIN: Vec2 = [0, 0];
const RAYS = 720;
/** Radians. A corner of the first outline that turns by more keeps a point of its own. */
const CORNER = 0.1;
/** Corrections are spread by a Gaussian whose deviation is this share of the rim's element size, lest zigzags grow. */
const SPREAD = 0.6;
/** A rim that follows the outline by less than this, in the direction that is measured, cannot be steered by it. */
const LEAST_RESPONSE = 0.2;
/** One correction changes a radius by at most this share. */
const LONGEST_STEP = 0.15;

/** A node of the rim. */
interface RimPoint {
  readonly flat: Vec2;
  /** The length of rim that it stands for, in the blank. */
  readonly share: number;
  readonly position: Vec3;
  /** How far it moves when the outline grows by 1 mm there. */
  readonly growth: Vec3;
}

interface Reading extends RimPoint {
  /** Positive where there is too much material. */
  readonly excess: number;
  readonly response: number;
}

const radiusOf = (point: Vec2): number => apart(ORIGIN, point);
const angleOf = ([x, y]: Vec2): number => (Math.atan2(y, x) + 2 * Math.PI) % (2 * Math.PI);

/** The side that the ray through `point` meets, and how many times as far out as the point that is. */
function meeting(sides: readonly Segment[], point: Vec2): { side: Segment; factor: number } {
  const side = leastOf(sides, ([p, q]) => -Math.min(leftness(ORIGIN, p, point), leftness(ORIGIN, point, q)));
  return { side, factor: leftness(ORIGIN, ...side) / (leftness(ORIGIN, ...side) - leftness(point, ...side)) };
}

function wholeOutline(sides: readonly Segment[], symmetry: Symmetry): Loop {
  const isCorner = ([p, q]: Segment, i: number): boolean => Math.abs(turnAt(around(sides, i - 1)[0], p, q)) > CORNER;
  const corners = sides.filter(isCorner).flatMap(([p]) => imagesOf(p, symmetry).map(angleOf));
  const step = (2 * Math.PI) / RAYS;
  const even = range(RAYS).map((i) => i * step);
  const free = corners.filter((angle) => even.every((each) => Math.abs(each - angle) > 1e-6));
  const angles = [...even.filter((each) => free.every((angle) => Math.abs(each - angle) > step / 3)), ...free];
  return angles
    .sort((a, b) => a - b)
    .map((angle) => {
      const [x, y] = [Math.cos(angle), Math.sin(angle)];
      const { factor } = meeting(sides, inModelledPart([x, y], symmetry));
      return [factor * x, factor * y];
    });
}

function rimOf(sheet: Sheet): RimPoint[] {
  const { mesh } = sheet;
  const edges = rimsOf(mesh).outer;
  const nodePairs = [...new Set(edges.flat())].sort(
    (a, b) => angleOf(at(mesh.points, a)) - angleOf(at(mesh.points, b)),
  );
  const onRim = new Set(nodePairs);
  const outermost = mesh.cells.filter((quad) => quad.some((nodePair) => onRim.has(nodePair)));
  return nodePairs.map((nodePair) => {
    const flat = at(mesh.points, nodePair);
    const [x, y] = [flat[0] / radiusOf(flat), flat[1] / radiusOf(flat)];
    // The deformation gradient of each element there, applied to the ray's direction.
    const growths = outermost
      .filter((quad) => quad.includes(nodePair))
      .map((quad) => {
        const [{ a1, a2, area }, [g1, g2]] = [centreTangents(mesh, quad), tangentsOf(sheet, quad)];
        return scale(add(scale(g1, x * a2[1] - y * a2[0]), scale(g2, y * a1[0] - x * a1[1])), 4 / area);
      });
    const own = edges.filter((edge) => edge.includes(nodePair));
    const share = sum(own.map(([from, to]) => apart(at(mesh.points, from), at(mesh.points, to)))) / 2;
    const growth = scale(growths.reduce(add), 1 / growths.length);
    return { flat, share, position: at(sheet.positions, nodePair).position, growth };
  });
}

const meanOver = <Point extends RimPoint>(rim: readonly Point[], valueAt: (point: Point) => number): number =>
  sum(rim.map((point) => point.share * valueAt(point))) / sum(rim.map(({ share }) => share));

/** Heights are those of the measure `earing`. Without a target, the rim's mean height is one. */
function levelReadings(sheet: Sheet, target: number | undefined): Reading[] {
  const [rim, radii] = [rimOf(sheet), sheet.mesh.points.map(radiusOf)];
  const centre = at(sheet.positions, radii.indexOf(smallest(radii)));
  const up = meanOver(rim, ({ position }) => position[2]) >= centre.position[2] ? 1 : -1;
  const heightOf = ({ position }: RimPoint): number => up * (position[2] - nodeOf(centre, up > 0 ? -1 : 1)[2]);
  const level = target ?? meanOver(rim, heightOf);
  return rim.map((point) => ({ ...point, excess: heightOf(point) - level, response: up * point.growth[2] }));
}

function edgeReadings(sheet: Sheet, edge: readonly Segment[]): Reading[] {
  return rimOf(sheet).map((point) => {
    const inPlan: Vec2 = [point.position[0], point.position[1]];
    const [p, q] = meeting(edge, inPlan).side;
    const outwards = normalize([q[1] - p[1], p[0] - q[0], 0]);
    return { ...point, excess: -leftness(p, q, inPlan) / apart(p, q), response: dot(outwards, point.growth) };
  });
}

function corrected(outline: Loop, readings: readonly Reading[], symmetry: Symmetry): Loop {
  const spread = SPREAD * meanOver(readings, ({ share }) => share);
  const steps = readings.flatMap(({ flat, share, excess, response }) =>
    imagesOf(flat, symmetry).map((place) => ({ place, share, step: -excess / response })),
  );
  return outline.map((point) => {
    const exponents = steps.map(({ place }) => (apart(place, point) / spread) ** 2 / 2);
    const least = smallest(exponents);
    const weights = steps.map(({ share }, i) => share * Math.exp(least - at(exponents, i)));
    const change = sum(steps.map(({ step }, i) => step * at(weights, i))) / sum(weights) / radiusOf(point);
    const factor = 1 + Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, change));
    return [factor * point[0], factor * point[1]];
  });
}

/** It is written as a blank's outline is, and is checked as one. */
function edgeOf({ document }: Study, { scenario }: Setup, edge: unknown): Segment[] {
  const path = ['optimise', 'edge'];
  const settings = [...scenario.document.settings, settingOf({ key: 'blank.outline', value: edge, path })];
  const sources = { ...scenario.sources, bytes: (file: string) => scenario.sources.bytes(file, document.file) };
  try {
    const drawn = parseScenario(sources, scenario.file, scenario.document.text, settings) as BlankScenario;
    const { outline, symmetry } = drawn.data.blank;
    const sides = outline && starSides(planLoops(drawn, outline), symmetry);
    if (sides) return sides;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    document.refuse(path, error.message.replace(/^.*?: blank\.(outline\.?|symmetry)(: )?/gm, ''));
  }
  return document.refuse(path, 'has to be one loop, which each ray from the origin meets once. Centre it.');
}

export class BlankMethod implements Method {
  readonly subject: string;
  readonly files = [BLANK_FILE];
  private readonly edge: readonly Segment[] | undefined;
  /** The outline of each run. */
  private readonly outlines: Loop[];
  private readonly readings: Reading[][] = [];

  constructor(
    study: Study,
    private readonly goal: BlankGoal,
    private readonly first: Setup,
  ) {
    const { scenario } = first;
    const { blank, stages, start } = scenario.data;
    if (goal.height !== undefined && goal.edge !== undefined)
      study.document.refuse(['optimise', 'edge'], 'cannot go with a height. Keep one of the two.');
    if (start) scenario.refuse(['start'], 'a blank is optimised from the flat sheet on. Remove this.');
    if (blank.plies) scenario.refuse(['blank', 'plies'], 'a stack has no one rim to shape. Optimise a single sheet.');
    const trim = stages.findIndex(({ type }) => type === 'trim');
    if (trim >= 0) scenario.refuse(['stages', trim], 'cuts the rim that the study is to shape. Remove it.');
    const sides =
      (blank.outline && starSides(planLoops(scenario, blank.outline), blank.symmetry)) ??
      scenario.refuse(
        ['blank'],
        'to be optimised it needs an outline without holes, which each ray from the origin meets once.',
      );
    this.outlines = [wholeOutline(sides, blank.symmetry)];
    this.edge = goal.edge === undefined ? undefined : edgeOf(study, first, goal.edge);
    this.subject = (this.edge ?? goal.height) ? "The rim's distance from its target" : 'Ears, peak to trough';
  }

  review({ setup, sheetAfter }: Run): Miss {
    const sheet = sheetAfter(setup.scenario.data.stages.length - 1);
    const readings = this.edge ? edgeReadings(sheet, this.edge) : levelReadings(sheet, this.goal.height);
    this.readings.push(readings);
    const excesses = readings.map(({ excess }) => excess);
    const [high, low] = [largest(excesses), smallest(excesses)];
    const mean = meanOver(readings, ({ excess }) => Math.abs(excess));
    return { largest: (this.edge ?? this.goal.height) ? Math.max(high, -low) : high - low, mean };
  }

  propose(): Proposal {
    const { outline, symmetry } = this.first.scenario.data.blank;
    const readings = around(this.readings, -1);
    const deaf = readings.find(({ response }) => response < LEAST_RESPONSE);
    if (deaf) {
      const where = `At ${rounded((180 * angleOf(deaf.flat)) / Math.PI)}° the rim`;
      throw new DeadEnd(
        this.edge
          ? `${where} stands upright, so the blank does not move it in plan. Leave out "edge" to level it.`
          : `${where} lies in a flange, so the blank does not change its height. Give an "edge", or draw deeper.`,
      );
    }
    this.outlines.push(corrected(around(this.outlines, -1), readings, symmetry));
    // The mesh stays the same, or the change of mesh would pass for an effect of the outline.
    const meshAsCircle = outline && ('diameter' in outline ? outline.diameter : (outline as Written).meshAsCircle);
    const changes = {
      outline: { type: 'file', file: BLANK_FILE, meshAsCircle },
      elementSize: smallest(this.first.elementSize),
    };
    return {
      files: { [BLANK_FILE]: writeDxf([around(this.outlines, -1)]) },
      edit: (scenario) => ({ ...scenario, blank: { ...(scenario.blank as Written), ...changes } }),
    };
  }

  pictures(best: number): { plots: Plot[] } {
    const rims = this.readings.map((readings, i) => ({
      name: `Run ${i + 1}`,
      x: readings.map(({ flat }) => (180 * angleOf(flat)) / Math.PI),
      y: readings.map(({ excess }) => excess),
    }));
    const outlines = [...new Set([0, best])].map((i) => {
      const closed = [...at(this.outlines, i), at(at(this.outlines, i), 0)];
      return { name: `Run ${i + 1}`, x: closed.map(([x]) => x), y: closed.map(([, y]) => y) };
    });
    const angle = { label: 'Angle from rolling, in the blank [°]' };
    return {
      plots: [
        { title: 'Rim', x: angle, y: { label: 'Beyond the target [mm]' }, series: rims },
        { title: 'Blank', x: { label: 'x [mm]' }, y: { label: 'y [mm]' }, series: outlines, isToScale: true },
      ],
    };
  }
}
