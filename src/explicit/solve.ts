/** The time loop of an explicit stage. */
import type { Device } from '../compute/device.ts';
import type { Vec2 } from '../geometry/vectors.ts';
import { AT_REST, type Sheet } from '../sheet/sheet.ts';
import type { ShaderLibrary } from '../wgsl/link.ts';
import { type Fault, firstFault, stableStep } from './faults.ts';
import { Integrator, type Snapshot } from './integrator.ts';
import { type Sample, sampleOf } from './samples.ts';
import { INTERVALS, slowdown, stepCount } from './schedule.ts';
import type { ExplicitStage } from './stage.ts';

/** True dynamics is given up when the stable step has fallen to this share of its first value: it would never end. */
const COLLAPSED_STEP = 0.01;

/** The stage at the end of an interval. */
export interface Moment {
  readonly sample: Sample;
  /** Of the stage, from 0 to 1. */
  readonly progress: number;
  /** The time that the device took for the interval. */
  readonly seconds: number;
  /** Set on a last moment, which repeats the one before the interval that went wrong. */
  readonly fault?: Fault;
  sheet(): Sheet;
  /** For each fibre, the mean normal force of the interval on its bottom and its top node. */
  contactForces(): Vec2[];
}

/** Yields the start of the stage and then the end of each interval. It ends early on a fault or an abort. */
export async function* solveExplicit(
  device: Device,
  shaders: ShaderLibrary,
  sheet: Sheet,
  stage: ExplicitStage,
  signal?: AbortSignal,
): AsyncGenerator<Moment> {
  const isStatic = stage.massScaling === 'automatic';
  const steps = isStatic ? stepCount(sheet, stage) : (stage.steps ?? INTERVALS);
  const intervals = Math.min(INTERVALS, steps);
  // Velocities from another stage belong to other masses, and a quasi-static stage must not depend on them.
  const start = isStatic ? { ...sheet, velocities: sheet.velocities.map(() => AT_REST) } : sheet;
  const integrator = await Integrator.start(device, shaders, start, stage);

  let before = await integrator.snapshot();
  let moment = momentOf(integrator, before, sampleOf(before, stage), 0, { progress: 0, seconds: 0 });
  const firstLimit = stableStep(sheet, before).step;
  let pace = 1;
  yield moment;

  for (let interval = 1; interval <= intervals; interval++) {
    const started = performance.now();
    const progress = Math.round((interval * steps) / intervals) / steps;
    const span = progress * stage.duration - before.time;
    const limit = isStatic ? { step: Infinity, element: 0 } : stableStep(sheet, before);
    if (limit.step < COLLAPSED_STEP * firstLimit) {
      yield { ...moment, fault: { cause: 'collapsed', element: limit.element, step: before.step, time: before.time } };
      return;
    }
    pace = slowdown(stage, moment.sample, pace);
    const count = Math.max(Math.round((span / stage.duration) * steps * pace), Math.ceil(span / limit.step));
    await integrator.advance(count, progress * stage.duration, signal);
    if (signal?.aborted) return;
    const after = await integrator.snapshot();
    const seconds = (performance.now() - started) / 1000;
    const fault = firstFault(sheet, before, after);
    if (fault) {
      yield { ...moment, seconds, fault };
      return;
    }
    moment = momentOf(integrator, after, sampleOf(after, stage, moment.sample), 1 / span, { progress, seconds });
    before = after;
    yield moment;
  }
}

function momentOf(
  integrator: Integrator,
  snapshot: Snapshot,
  sample: Sample,
  perTime: number,
  timing: Pick<Moment, 'progress' | 'seconds'>,
): Moment {
  const contactForces = (): Vec2[] => {
    const top = snapshot.fibres.column('tally.normalImpulse[1]');
    return Array.from(snapshot.fibres.column('tally.normalImpulse[0]'), (bottom, row) => [
      bottom * perTime,
      (top[row] ?? 0) * perTime,
    ]);
  };
  let sheet: Sheet | undefined;
  return { ...timing, sample, sheet: () => (sheet ??= integrator.sheetAt(snapshot)), contactForces };
}
