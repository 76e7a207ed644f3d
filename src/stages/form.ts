/** The `form` stage: tools, supports or a pressure drive the sheet, in explicit steps. */
import { z } from 'zod';
import { either, named, object, oneOf, positive, quantity } from '../input/fields.ts';
import { flag, wholeNumber } from '../input/shared-keys.ts';
import { driveKey, namesKey, type Need } from '../scenario/stage.ts';
import { planPress } from '../setup/press.ts';
import type { ToolState } from '../setup/tools/drives.ts';
import { DEFAULT_HOURGLASS_DAMPING, type ExplicitStage } from '../solvers/explicit/stage.ts';
import { path } from '../tools/schema.ts';
import { planExplicit } from './explicit/run.ts';
import { type Planning, stageKind } from './stage.ts';

const gap = quantity('length', { from: 0 });

export const formKeys = object({
  type: z.literal('form'),
  move: named(quantity('length')).default({}),
  path: named(path).default({}),
  tools: namesKey,
  grippers: namesKey,
  drawbeads: namesKey,
  gravity: flag.optional(),
  force: named(positive('force')).default({}),
  minGap: either(gap, named(gap)).optional(),
  drive: driveKey,
  pressure: object({
    face: oneOf(['top', 'bottom']),
    value: quantity('stress'),
    diameter: positive('length').optional(),
  }).optional(),
  duration: positive('time').optional(),
  massScaling: oneOf(['automatic', 'selective', 'none']).default('automatic'),
  steps: wholeNumber(1, 1e9).optional(),
  hourglassDamping: quantity('number', { from: 0, to: 0.5 }).optional(),
});

function checkActs(data: z.output<typeof formKeys>, press: ExplicitStage, { setup, index, refuse }: Planning): void {
  const { start, blank } = setup().scenario.data;
  const isDriven = [data.move, data.path, data.force, data.drive].some((entries) => Object.keys(entries).length > 0);
  // A later dynamic stage may just let the sheet swing.
  const swings = data.massScaling !== 'automatic' && (index > 0 || start !== undefined);
  const changesInTime = blank.temperature !== undefined || press.gravity === true || Boolean(press.grippers?.length);
  if (isDriven || press.pressure || swings || (data.duration !== undefined && changesInTime)) return;
  refuse('does nothing. Give it a move, a path, a force, a drive or a pressure.');
}

export const form = stageKind({
  schema: formKeys,
  outline(data) {
    const { gravity, pressure, hourglassDamping } = data;
    const needs: Need[] = [];
    if (gravity) needs.push({ feature: 'gravity', key: 'gravity' });
    if (pressure) needs.push({ feature: 'pressure', key: 'pressure' });
    if (hourglassDamping !== undefined) needs.push({ feature: 'hourglass-damping', key: 'hourglassDamping' });
    // The keys that the set-up reads have the same names in an outline.
    return { ...data, press: 'driven', needs };
  },
  plan(data, planning) {
    const { index, forecast, refuse } = planning;
    const setup = planning.setup();
    const { massScaling, duration, steps, hourglassDamping = DEFAULT_HOURGLASS_DAMPING } = data;
    const stageAt = (tools: readonly ToolState[]): ExplicitStage => ({
      ...planPress(setup, index, tools),
      massScaling,
      steps,
      hourglassDamping,
    });
    if (duration === undefined && massScaling !== 'automatic')
      refuse('true dynamics needs the real time of the stage. Add a duration.', 'massScaling');
    const foreseen = stageAt(forecast.tools);
    if (duration === undefined && setup.sheet.blocks.some(({ material }) => material.feelsRate))
      refuse('the material feels the strain rate, so the stage needs its real time. Add a duration.');
    checkActs(data, foreseen, planning);
    return planExplicit(planning, foreseen, (record) => stageAt(record.toolStates(index)));
  },
});
