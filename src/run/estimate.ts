/** How long a plan will take, and how much memory. The figures are rough: see docs/reference/performance.md. */
import { at, largest, sum } from '../geometry/lists.ts';
import { floatsPerElement } from '../setup/blank/meshing.ts';
import { likelyCost, likelyGrowth } from '../setup/blank/refinement.ts';
import type { Setup } from '../setup/setup.ts';
import { elementCount, type Plan, present } from './plan.ts';

/** Of `q1sts` in a metal, on one thread in f32. The catalogue gives each element's cost as a multiple of this. */
const SECONDS_PER_ELEMENT_STEP = 200e-9;
/** s, to start and to compile the kernels. */
const START_SECONDS = 1;
/** The speed grows with about this power of the thread count. */
const THREAD_GAIN = 0.8;
/** What does not grow with the mesh: Node, the compiled kernels and the JavaScript heap. */
const START_BYTES = 250e6;
/** The device's tables, a read-back, the mesh and a frame, over the device's tables alone. */
const HOST_SHARE = 2.4;
/** The static solver's matrix and its factor, for an element of `q1sts`. */
const STATIC_BYTES = 45e3;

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

function explicitBytes(setup: Setup): number {
  const floats = largest(setup.sheet.blocks.map(floatsPerElement));
  return HOST_SHARE * floats * (setup.device.precision === 'f64' ? 8 : 4);
}

/** The peak of the whole process. */
export function estimatedBytes(plan: Plan): number {
  const { setup, structure, stages } = plan;
  const ofSheet = setup && stages.some(({ isImplicit }) => isImplicit) ? at(setup.sheet.blocks, 0).element.span : 0;
  const each = (setup ? explicitBytes(setup) : 0) + STATIC_BYTES * Math.max(ofSheet, structure?.cost ?? 0);
  return Math.round(START_BYTES + elementCount(plan) * (setup ? likelyGrowth(setup) : 1) * each);
}
