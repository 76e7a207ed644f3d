/** The time loop of an explicit stage. */
import { ahead } from '../../compute/ahead.ts';
import type { Device } from '../../compute/device.ts';
import type { List } from '../../geometry/packed-list.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import { processTime } from '../../physics/hold.ts';
import { atRest, type Sheet } from '../../sheet/sheet.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';
import { type Fault, firstFault, stableStep } from './faults.ts';
import { Integrator, type Paused } from './integrator.ts';
import { Reader, type SheetViews } from './reader.ts';
import { isRemeshedAfter, Remesher } from './remeshing.ts';
import { contactForcesOf, type Sample, sampleOf } from './samples.ts';
import { INTERVALS, slowdown, stepCount } from './schedule.ts';
import type { Snapshot } from './snapshot.ts';
import type { ExplicitStage } from './stage.ts';

/** True dynamics is given up when the stable step has fallen to this share of its first value: it would never end. */
const COLLAPSED_STEP = 0.01;

/** The stage at the end of an interval. */
export interface IntervalEnd extends SheetViews {
  readonly sample: Sample;
  /** Of the stage, from 0 to 1. */
  readonly progress: number;
  /** The time that the device took for the interval, and that a remeshing took before it. */
  readonly seconds: number;
  readonly remeshSeconds: number;
  /** Elements times steps, in the interval. */
  readonly elementSteps: number;
  /** Whether elements have been left too large, because there may be no more of them. */
  readonly isOverBudget: boolean;
  /** Set on a last one, which repeats the one before the interval that went wrong. */
  readonly fault?: Fault;
  /** If it was asked for. */
  readonly underway?: Underway;
  /** For each node pair, the mean normal force of the interval on its bottom and its top node. */
  contactForces(): List<Vec2>;
}

/** What the loop itself carries from one interval to the next. */
interface Pacing {
  /** The one that has just ended, from 1. */
  readonly interval: number;
  /** For the whole stage, on the present mesh. */
  readonly steps: number;
  /** As `slowdown` gives it. */
  readonly pace: number;
  /** With the sums so far. */
  readonly sample: Sample;
}

/** All that is needed to go on from the end of an interval. */
export interface Underway {
  readonly pacing: Pacing;
  readonly progress: number;
  readonly integrator: Paused;
}

export interface Resuming {
  /** The stage then starts with that end of an interval. */
  readonly from?: Underway;
  /** Whether the end of an interval at this progress is to have its `underway`. */
  readonly keepsState?: (progress: number) => boolean;
}

const NO_EFFORT = { seconds: 0, remeshSeconds: 0, elementSteps: 0, isOverBudget: false };

type Timing = Pick<IntervalEnd, 'progress' | keyof typeof NO_EFFORT>;

const secondsSince = (start: number): number => (performance.now() - start) / 1000;

/**
 * Yields the start of the stage and then the end of each interval. It ends early on a fault or an abort.
 * The stage's supports are those of the blank's first mesh. The device solves on while the caller looks at an interval.
 */
export async function* solveExplicit(...given: Parameters<typeof intervalsOf>): AsyncGenerator<IntervalEnd> {
  for await (const end of ahead(given[0], intervalsOf(...given))) if (end) yield end;
}

/** It also pauses, with no value, before each read-back: that writes over the sheet at which the caller may be looking. */
async function* intervalsOf(
  device: Device,
  shaders: ShaderLibrary,
  sheet: Sheet,
  stage: ExplicitStage,
  signal?: AbortSignal,
  { from, keepsState }: Resuming = {},
): AsyncGenerator<IntervalEnd | undefined> {
  const isStatic = stage.massScaling === 'automatic';
  const stepsOn = (each: Sheet): number => (isStatic ? stepCount(each, stage) : (stage.steps ?? INTERVALS));
  const intervals = Math.min(INTERVALS, stepsOn(sheet));
  // Velocities from another stage belong to other masses, and a quasi-static stage must not depend on them.
  const start = isStatic ? { ...sheet, velocities: atRest(sheet.positions.length) } : sheet;
  let integrator = await Integrator.start(device, shaders, start, stage);
  const remesher = stage.refinement && new Remesher(stage, stage.refinement, intervals);

  const reader = new Reader();
  const endOf = (snapshot: Snapshot, sample: Sample, perTime: number, timing: Timing): IntervalEnd => {
    const [views, impulses] = [reader.viewsOf(integrator, snapshot), snapshot.nodePairs.values('tally.normalImpulse')];
    return { ...timing, ...views, sample, contactForces: () => contactForcesOf(impulses, views.glance(), perTime) };
  };

  let before = await reader.read(integrator);
  const firstLimit = stableStep(sheet, before).step;
  let pacing: Pacing = from?.pacing ?? {
    interval: 0,
    steps: stepsOn(sheet),
    pace: 1,
    sample: sampleOf(before, integrator.stage),
  };
  if (from) {
    integrator = await integrator.resumed(from.integrator);
    before = await reader.read(integrator);
  }
  let end = endOf(before, pacing.sample, 0, { ...NO_EFFORT, progress: from?.progress ?? 0 });
  yield end;

  while (pacing.interval < intervals) {
    let started = performance.now();
    const isDue = isRemeshedAfter(pacing.interval, intervals);
    const { remeshed, isOverBudget = false } = (isDue && remesher?.adapt(end.sheet(), before.tools, before.time)) || {};
    if (remeshed) {
      integrator = await integrator.remeshed(remeshed, before);
      before = await reader.read(integrator);
      pacing = { ...pacing, steps: stepsOn(remeshed.sheet) };
      const { progress } = end;
      end = endOf(before, pacing.sample, 0, { ...NO_EFFORT, progress });
    }
    const remeshSeconds = remesher ? secondsSince(started) : 0;

    started = performance.now();
    const [interval, { steps }, present] = [pacing.interval + 1, pacing, integrator.tables.sheet.sheet];
    const progress = Math.round((interval * steps) / intervals) / steps;
    const span = progress * stage.duration - before.time;
    const limit = isStatic ? { step: Infinity, element: 0 } : stableStep(present, before);
    if (limit.step < COLLAPSED_STEP * firstLimit) {
      const fault = { cause: 'collapsed', element: limit.element, step: before.step, time: before.time } as const;
      yield { ...end, ...NO_EFFORT, fault };
      return;
    }
    const pace = slowdown(stage, pacing.sample, pacing.pace);
    const count = Math.max(Math.round((span / stage.duration) * steps * pace), Math.ceil(span / limit.step));
    await integrator.advance(count, progress * stage.duration, signal);
    const solving = secondsSince(started);
    yield;
    if (signal?.aborted) return;
    started = performance.now();
    const after = await reader.read(integrator);
    const effort = { ...NO_EFFORT, seconds: solving + secondsSince(started), remeshSeconds, isOverBudget };
    const fault = firstFault(present, before, after);
    if (fault) {
      yield { ...end, ...effort, fault: { ...fault, time: processTime(stage, fault.time) } };
      return;
    }
    pacing = { interval, steps, pace, sample: sampleOf(after, integrator.stage, pacing.sample) };
    const elementSteps = count * present.mesh.cells.length;
    end = endOf(after, pacing.sample, 1 / span, { ...effort, elementSteps, progress });
    before = after;
    yield keepsState?.(progress)
      ? { ...end, underway: { pacing, progress, integrator: await integrator.paused(end.glance()) } }
      : end;
  }
}
