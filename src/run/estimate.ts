/** How long a plan will take. */
import { at, sum } from '../geometry/lists.ts';
import { likelyCost } from '../setup/blank/refinement.ts';
import { elementCount, type Plan } from './plan.ts';

/** Of `q1sts` on one thread in f32; see docs/reference/performance.md. */
const SECONDS_PER_ELEMENT_STEP = 200e-9;
/** s, to start and to compile the kernels. */
const START = 1;
/** The speed grows with about this power of the thread count. */
const THREAD_GAIN = 0.8;

export function estimatedSeconds(plan: Plan): number {
  const { setup, stages, exactDevice } = plan;
  const { precision, threads } = setup?.device ?? exactDevice;
  const factor = setup ? (precision === 'f64' ? 2 : 1) * at(setup.sheet.blocks, 0).element.cost * likelyCost(setup) : 1;
  const elementSteps = elementCount(plan) * sum(stages.map(({ effort }) => effort));
  return START + (elementSteps * factor * SECONDS_PER_ELEMENT_STEP) / threads ** THREAD_GAIN;
}
