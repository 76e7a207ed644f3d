/** The stages that take no explicit steps. Each adds one row to the history, and one frame. */
import type { Device } from '../compute/device.ts';
import { sum } from '../geometry/lists.ts';
import { release } from '../solvers/implicit/release.ts';
import { sag } from '../solvers/implicit/sinking.ts';
import { sagFailure } from './gravity.ts';
import { piercingWarnings } from './form/piercing.ts';
import { planRelease } from '../setup/supports/supports.ts';
import { releaseWarnings, releaseFailure } from './springback.ts';
import type { StageContext } from './context.ts';
import { trimStage } from './trim.ts';

async function inF64<T>({ record }: StageContext, solve: (device: Device) => Promise<T>): Promise<T> {
  const device = await record.plan.exactDevice.open();
  return solve(device).finally(() => device.close());
}

export async function gravity(context: StageContext): Promise<boolean> {
  const { record, shaders, signal } = context;
  const { state, history } = record;
  const stage = record.explicitStage();
  history.begin();
  record.frame();
  const rest = await inF64(context, (device) => sag(device, shaders, state.sheet, stage, context));
  if (!rest) {
    if (!signal?.aborted) record.fail(sagFailure(state.stage));
    return false;
  }
  record.takeSheet(rest.sheet, rest.contactForces);
  history.addStatic(state.stage, rest.work, rest.toolForces);
  const standing = { tools: stage.tools.map(() => ({ travel: 0, force: 0 })) };
  state.complaints.push(...piercingWarnings(stage, state.stage, standing, rest.sheet, record.toolNames));
  record.frame();
  return true;
}

export async function springback(context: StageContext): Promise<boolean> {
  const { record, shaders, signal, onProgress } = context;
  const { plan, state, history } = record;
  const supports = planRelease(plan.scenario, state.stage, plan.sheet);
  const outcome = await inF64(context, (device) =>
    release(device, shaders, state.sheet, { supports, signal, onProgress }),
  );
  if (!outcome.sheet) {
    if (!signal?.aborted) record.fail(releaseFailure(outcome, state.stage));
    return false;
  }
  record.takeSheet(outcome.sheet);
  state.heldForces = state.heldForces.map(() => 0);
  state.complaints.push(...releaseWarnings(outcome, state.stage));
  history.addStatic(state.stage, sum(outcome.equilibria.map(({ work }) => work)));
  record.frame();
  return true;
}

export function trim({ record }: StageContext): boolean {
  const { plan, state, history } = record;
  history.begin();
  record.frame();
  const outcome = trimStage(plan, state.stage, state.sheet);
  if ('problem' in outcome) {
    record.fail(outcome.problem);
    return false;
  }
  record.takeSheet(outcome.sheet);
  state.remarks.push(...outcome.remarks);
  const forces = history.last?.tools.map(({ force }) => force);
  history.addStatic(state.stage, 0, forces);
  record.frame();
  return true;
}
