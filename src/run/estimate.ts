/** How long a plan will take. The figures are rough: see docs/reference/performance.md. */
import { at, sum } from '../geometry/lists.ts';
import { likelyCost } from '../setup/blank/refinement.ts';
import type { Setup } from '../setup/setup.ts';
import { elementCount, type Plan, present } from './plan.ts';

/** Of `q1sts` in a metal, on one thread in f32. The catalogue gives each element's cost as a multiple of this. */
const SECONDS_PER_ELEMENT_STEP = 200e-9;
/** s, to start and to compile the kernels. */
const START_SECONDS = 1;
/** The speed grows with about this power of the thread count. */
const THREAD_GAIN = 0.8;

/** A step of the blank over one of its first mesh in `q1sts` and f32. */
function stepCost(setup: Setup): number {
  return (setup.device.precision === 'f64' ? 2 : 1) * at(setup.sheet.blocks, 0).element.cost * likelyCost(setup);
}

export function estimatedSeconds(plan: Plan): number {
  const { scenario, setup, structure, stages, exactDevice } = plan;
  const costs = scenario.data.stages.map(({ loading }) =>
    loading ? present(structure).cost : stepCost(present(setup)),
  );
  const elementSteps = elementCount(plan) * sum(stages.map(({ effort }, index) => effort * at(costs, index)));
  const { threads } = setup?.device ?? exactDevice;
  return START_SECONDS + (elementSteps * SECONDS_PER_ELEMENT_STEP) / threads ** THREAD_GAIN;
}
