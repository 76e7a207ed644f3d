/** Where each driven thing is, and how hard it is pressed, over the deck's time. */
import { refuse } from '../formats/places.ts';
import { at, range, sum } from '../geometry/lists.ts';
import { add, scale, type Vec3, ZERO } from '../geometry/vectors.ts';
import type { Placement } from './blank.ts';
import type { Drive } from './conditions.ts';
import { valueAt } from './curves.ts';
import type { Deck } from './deck.ts';

/** So many even steps are added between the curves' own points, where a travel is a parabola. */
const EVEN_STEPS = 200;

/** A motion over time, in the scenario's axes and units. */
export interface Track {
  /** The displacement at each of the timeline's times. */
  readonly shifts: readonly Vec3[];
  /** These two hold from each of the times to the next. A force counts upwards, and a motion overrides it. */
  readonly forces: readonly number[];
  readonly isPrescribed: readonly boolean[];
}

/** From 0 to `end`, with every time at which a curve bends or changes its sign. */
export function timesOf(drives: readonly Drive[], events: readonly number[], end: number): number[] {
  const ofDrives = drives.flatMap(({ curve, birth, death }) => {
    const crossings = curve.flatMap(([x0, y0], i) => {
      const [x1, y1] = curve[i + 1] ?? [x0, y0];
      return y0 * y1 < 0 ? [x0 + ((x1 - x0) * y0) / (y0 - y1)] : [];
    });
    return [birth, death, ...[...curve.map(([x]) => x), ...crossings].map((x) => birth + x)];
  });
  const inner = [...ofDrives, ...events, ...range(EVEN_STEPS).map((i) => (end * i) / EVEN_STEPS)];
  const same = 1e-10 * end;
  const sorted = inner.filter((time) => time >= 0 && time < end - same).sort((a, b) => a - b);
  return [...sorted.filter((time, i) => time - (sorted[i - 1] ?? -Infinity) > same), end];
}

/** The distance that a motion covers in each step, exactly. Undefined where it does not act. */
function stepsOf(
  deck: Deck,
  { card, kind, curve, birth, death }: Drive,
  times: readonly number[],
): (number | undefined)[] {
  const [last] = at(curve, curve.length - 1);
  let [speed, reached] = [0, 0];
  return times.slice(1).map((to, i) => {
    const [from, span] = [at(times, i) - birth, to - at(times, i)];
    if (from + span / 2 < 0 || to - span / 2 > death) return undefined;
    if (kind === 'velocity') return span * valueAt(curve, from + span / 2);
    if (kind === 'displacement') {
      if (from + span / 2 > last && i === times.length - 2)
        deck.notes.add(card, 'The displacement curve ends before the run does, and its last value is held');
      const before = reached;
      reached = valueAt(curve, Math.min(from + span, last));
      return reached - before;
    }
    const distance = span * speed + (span ** 2 / 2) * valueAt(curve, from + span / 3);
    speed += span * valueAt(curve, from + span / 2);
    return distance;
  });
}

export function trackOf(
  deck: Deck,
  drives: readonly Drive[],
  times: readonly number[],
  { units, turn }: Placement,
): Track {
  const motions = drives
    .filter(({ kind }) => kind !== 'force')
    .map((drive) => ({
      drive,
      along: scale(turn(drive.direction), drive.factor * units.length),
      steps: stepsOf(deck, drive, times),
    }));
  const loads = drives.filter(({ kind }) => kind === 'force');
  for (const { card, direction } of loads)
    if (Math.abs(turn(direction)[2]) < 0.5) refuse(card, "a force in the blank's plane is not supported. Take it out.");
  const shifts = [ZERO];
  const intervals = range(times.length - 1);
  const isPrescribed = intervals.map((i) => {
    const acting = motions.filter(({ steps }) => steps[i] !== undefined);
    const twin = acting.find(({ drive }, k) =>
      acting.slice(0, k).some((each) => each.drive.direction === drive.direction),
    );
    if (twin)
      refuse(twin.drive.card, 'another motion acts along this axis at the same time. Part them by birth and death.');
    shifts.push(acting.reduce((shift, { along, steps }) => add(shift, scale(along, steps[i] ?? 0)), at(shifts, i)));
    return acting.some(({ along }) => along[2] !== 0);
  });
  const forces = intervals.map((i) => {
    if (isPrescribed[i]) return 0;
    const time = (at(times, i) + at(times, i + 1)) / 2;
    return (
      units.force * sum(loads.map(({ curve, factor, direction }) => factor * turn(direction)[2] * valueAt(curve, time)))
    );
  });
  return { shifts, forces, isPrescribed };
}
