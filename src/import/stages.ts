/** The deck's time, cut into stages. Within one, all that moves keeps in proportion, and each force is constant. */
import { refuse } from '../formats/places.ts';
import { rounded } from '../formats/text.ts';
import { at, itemsAt, largest, range, sum } from '../geometry/lists.ts';
import { AXIS_NAMES, length, subtract } from '../geometry/vectors.ts';
import type { Blank } from './blank.ts';
import { noteNarrowGaps } from './clearance.ts';
import type { Deck } from './deck.ts';
import type { Support } from './supports.ts';
import { timesOf, type Track, trackOf } from './timeline.ts';
import type { Tool } from './tools.ts';

/** As a share of the blank's thickness, how far the tools may stray from their places relative to each other. */
const STRAY = 0.05;
/** As a share of its peak, how far a force may differ from its curve, as the root mean square over a stage's travel. */
const FORCE_SPREAD = 0.08;
const MOST_STAGES = 100;
/** A move of less than this many mm counts as standing still. */
const STILL = 1e-9;

/** Indices of its first and its last time. */
type Span = readonly [number, number];
type Cut = (span: Span) => number | undefined;

const stepsIn = ([from, to]: Span): number[] => range(to - from).map((i) => from + i);

/** Cuts a span again and again, for as long as `cut` finds a place. */
function divided(whole: Span, cut: Cut): Span[] {
  const [done, open]: [Span[], Span[]] = [[], [whole]];
  for (let span = open.pop(); span; span = open.pop()) {
    const place = cut(span);
    if (place === undefined) done.push(span);
    else open.push([place, span[1]], [span[0], place]);
  }
  return done;
}

/** At the point farthest from the chord (Douglas and Peucker 1973), in the space of all the travels. */
function cutAtBend(points: readonly (readonly number[])[], tolerance: number): Cut {
  return ([from, to]) => {
    const start = at(points, from);
    const chord = at(points, to).map((value, k) => value - at(start, k));
    const squared = sum(chord.map((value) => value ** 2));
    const distances = stepsIn([from, to]).map((i) => {
      const arm = at(points, i).map((value, k) => value - at(start, k));
      const share = Math.min(1, Math.max(0, sum(arm.map((value, k) => value * at(chord, k))) / squared || 0));
      return Math.hypot(...arm.map((value, k) => value - share * at(chord, k)));
    });
    const farthest = largest(distances);
    return farthest > tolerance ? from + distances.indexOf(farthest) : undefined;
  };
}

/** Where two constant forces follow the curve best, by least squares over the travel. */
function cutAtForceChange(forces: readonly number[], travels: readonly number[]): Cut {
  const peak = largest(forces.map(Math.abs));
  return (span) => {
    const steps = stepsIn(span);
    const travel = sum(itemsAt(travels, steps));
    const mean = sum(steps.map((i) => at(travels, i) * at(forces, i))) / travel;
    const spread = Math.sqrt(sum(steps.map((i) => at(travels, i) * (at(forces, i) - mean) ** 2)) / travel);
    if (!(spread > FORCE_SPREAD * peak)) return undefined;
    let [before, excess] = [0, 0];
    const gains = steps.slice(0, -1).map((i) => {
      [before, excess] = [before + at(travels, i), excess + at(travels, i) * (at(forces, i) - mean)];
      return before > STILL && travel - before > STILL ? excess ** 2 / (before * (travel - before)) : 0;
    });
    return span[0] + 1 + gains.indexOf(largest(gains));
  };
}

/** The force that is exceeded over half of the travel. Where nothing moves, the last one. */
function typicalForce(forces: readonly number[], travels: readonly number[], span: Span): number {
  const steps = stepsIn(span).sort((a, b) => at(forces, a) - at(forces, b));
  let left = sum(itemsAt(travels, steps)) / 2;
  return at(forces, left > STILL ? (steps.find((i) => (left -= at(travels, i)) <= 0) ?? span[0]) : span[1] - 1);
}

interface Course {
  readonly times: readonly number[];
  readonly tools: readonly (Tool & Track)[];
  readonly supports: readonly (Support & Track)[];
  /** The one tool that also moves in the blank's plane. */
  readonly roaming: (Tool & Track) | undefined;
  /** How far the fastest thing travels in each step. */
  readonly travels: readonly number[];
}

const isInPress = ({ contact }: Tool, time: number): boolean => time >= contact.birth && time < contact.death;
const shiftOver = ({ shifts }: Track, [from, to]: Span): number[] => [...subtract(at(shifts, to), at(shifts, from))];
const moves = (track: Track, span: Span): boolean => Math.hypot(...shiftOver(track, span)) > STILL;

function courseOf(deck: Deck, blank: Blank, tools: readonly Tool[], supports: readonly Support[], end: number): Course {
  const drives = [...tools, ...supports].flatMap((each) => each.drives);
  const events = tools.flatMap(({ contact }) => [contact.birth, contact.death]);
  const times = timesOf(drives, events, end);
  const tracked = <T extends Tool | Support>(each: T): T & Track => ({
    ...each,
    ...trackOf(deck, each.drives, times, blank.placement),
  });
  const course = { times, tools: tools.map(tracked), supports: supports.map(tracked) };
  const moving = [...course.tools, ...course.supports].filter(({ shifts }) =>
    shifts.some((each) => length(each) > STILL),
  );
  const roaming = course.tools.find(({ shifts }) => shifts.some(([x, y]) => Math.hypot(x, y) > STILL));
  if (roaming && moving.length > 1)
    refuse(
      at(roaming.drives, 0).card,
      `"${roaming.name}" moves sideways, which is supported only if nothing else moves.`,
    );
  const travels = range(times.length - 1).map((i) =>
    largest([0, ...moving.map((each) => Math.hypot(...shiftOver(each, [i, i + 1])))]),
  );
  return { ...course, roaming, travels };
}

/** A stage ends where anything starts, stops or turns back, or a tool comes or goes. */
function spansOf({ times, tools, supports, roaming, travels }: Course, tolerance: number): Span[] {
  const straight = [...tools, ...supports].filter((each) => each !== roaming);
  const states = range(travels.length).map((i) =>
    JSON.stringify([
      straight.map((each) => shiftOver(each, [i, i + 1]).map((step) => (Math.abs(step) > STILL ? Math.sign(step) : 0))),
      tools.map((tool) => [isInPress(tool, (at(times, i) + at(times, i + 1)) / 2), tool.isPrescribed[i]]),
    ]),
  );
  const starts = range(states.length).filter((i) => states[i] !== states[i - 1]);
  const points = range(times.length).map((i) => straight.flatMap(({ shifts }) => at(shifts, i)));
  const cuts = [cutAtBend(points, tolerance), ...tools.map(({ forces }) => cutAtForceChange(forces, travels))];
  const spans = starts.map((start, i): Span => [start, starts[i + 1] ?? states.length]);
  return cuts.reduce((sofar, cut) => sofar.flatMap((span) => divided(span, cut)), spans);
}

export const unlessEmpty = (entries: readonly (readonly [string, unknown])[]): object | undefined =>
  entries.length > 0 ? Object.fromEntries(entries) : undefined;

function drivesOver(deck: Deck, course: Course, span: Span, tolerance: number): Record<string, object | undefined> {
  const { times, tools, supports, roaming, travels } = course;
  const present = tools.filter((tool) => isInPress(tool, (at(times, span[0]) + at(times, span[1])) / 2));
  const towards = ({ side }: Tool): number => (side === 'above' ? -1 : 1);
  const named = <T extends { name: string }>(items: readonly T[], valueOf: (item: T) => unknown): object | undefined =>
    unlessEmpty(items.map((item) => [item.name, valueOf(item)] as const).filter(([, value]) => Boolean(value)));
  const absent = tools.find((tool) => !present.includes(tool) && stepsIn(span).some((i) => moves(tool, [i, i + 1])));
  if (absent)
    refuse(absent.contact.card, `"${absent.name}" moves while its contact is off. Keep it on, or the tool still.`);
  const forceOn = (tool: Tool & Track): number => {
    if (tool.isPrescribed[span[0]]) return 0;
    const force = towards(tool) * typicalForce(tool.forces, travels, span);
    const card = tool.drives.find(({ kind }) => kind === 'force')?.card ?? deck;
    if (force < 0) refuse(card, `this pulls "${tool.name}" away from the blank. Check its sign.`);
    if (
      stepsIn(span).some(
        (i) => at(travels, i) > STILL && Math.abs(towards(tool) * at(tool.forces, i) - force) > 0.01 * force,
      )
    )
      deck.notes.add(card, 'The force changes while tools move. A stage holds the median over its travel');
    if (
      force === 0 &&
      tool.drives.length > 0 &&
      tool !== roaming &&
      travels.slice(...span).some((each) => each > STILL)
    )
      deck.notes.add(
        at(tool.drives, 0).card,
        `At times nothing drives "${tool.name}" in the deck; here it then stays put`,
      );
    return force;
  };
  return {
    tools: present.length < tools.length ? present.map(({ name }) => name) : undefined,
    move: named(
      present,
      (tool) => tool !== roaming && moves(tool, span) && towards(tool) * at(shiftOver(tool, span), 2),
    ),
    path: named(present, (tool) => {
      if (tool !== roaming || !stepsIn(span).some((i) => moves(tool, [i, i + 1]))) return undefined;
      return divided(span, cutAtBend(tool.shifts, tolerance / 10)).map(([, to]) => at(tool.shifts, to));
    }),
    force: named(present, forceOn),
    drive: named(supports, (support) => {
      const steps = shiftOver(support, span).map((step, axis) => [at(AXIS_NAMES, axis), step] as const);
      return moves(support, span) && Object.fromEntries(steps.filter(([, step]) => Math.abs(step) > STILL));
    }),
  };
}

/** @param end of the run, in the deck's time */
export function importStages(
  deck: Deck,
  blank: Blank,
  tools: readonly Tool[],
  supports: readonly Support[],
  end: number,
): object[] {
  const course = courseOf(deck, blank, tools, supports, end);
  const driven = course.tools.filter((tool) => tool !== course.roaming && tool.forces.every((force) => force === 0));
  const staying = driven.filter(({ contact }) => contact.birth <= 0 && contact.death >= end);
  noteNarrowGaps(
    deck,
    blank,
    staying.map((tool) => ({ ...tool, rises: tool.shifts.map(([, , z]) => z) })),
  );
  const tolerance = STRAY * blank.thickness;
  const stages: object[] = [];
  let [reached, standing] = [0, JSON.stringify([undefined, undefined])];
  for (const span of spansOf(course, tolerance)) {
    const drives = drivesOver(deck, course, span, tolerance);
    const now = JSON.stringify([drives.force, stages.length > 0 ? drives.tools : undefined]);
    // A pause changes nothing in a quasi-static run. Its time goes to the next stage.
    if (!drives.move && !drives.path && !drives.drive && now === standing) continue;
    const time = at(course.times, span[1]);
    stages.push({ type: 'form', ...drives, duration: (time - reached) * blank.placement.units.time });
    [reached, standing] = [time, JSON.stringify([drives.force, drives.tools])];
    if (stages.length > MOST_STAGES)
      refuse(deck, `the motions need more than ${MOST_STAGES} stages. Smooth their curves.`);
  }
  if (stages.length === 0) refuse(deck, 'moves and presses no tool. Add *BOUNDARY_PRESCRIBED_MOTION for the punch.');
  if (reached < end)
    deck.notes.add(deck, `The run ends at time ${rounded(reached, 6)}, since nothing moves from then until ${end}`);
  deck.notes.add(
    deck,
    'The run is quasi-static. Each stage ends at the time and place that the curves give, but has its own speeds',
  );
  return stages;
}
