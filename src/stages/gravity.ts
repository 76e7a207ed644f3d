/** The `gravity` stage: the sheet is laid into the open tools, and sags until it rests. */
import { z } from 'zod';
import { object } from '../input/fields.ts';
import { namesKey, stageBefore } from '../scenario/stage.ts';
import { planPress } from '../setup/press.ts';
import { sag } from '../solvers/implicit/sinking.ts';
import { MOST_STATIC_ELEMENTS } from '../solvers/implicit/static-sheet.ts';
import { piercingWarnings } from './explicit/piercing.ts';
import { type StageContext, stageKind, STATIC_EFFORT } from './stage.ts';

export const gravity = stageKind({
  schema: object({ type: z.literal('gravity'), tools: namesKey, grippers: namesKey }),
  outline: ({ tools, grippers }) => ({
    press: 'standing',
    tools,
    grippers,
    gravity: true,
    needs: [{ feature: 'sagging' }],
  }),
  plan(_, { scenario, setup, index, forecast, refuse }) {
    if (stageBefore(scenario, index)?.press === 'driven')
      refuse('the tools still hold the sheet. Release it first, in a springback stage.');
    if (setup().sheet.mesh.cells.length > MOST_STATIC_ELEMENTS)
      refuse(`gravity takes at most ${MOST_STATIC_ELEMENTS} elements. Use larger ones, or symmetry.`);
    planPress(setup(), index, forecast.tools);
    return { effort: STATIC_EFFORT, isImplicit: true, run: (context) => run(index, context) };
  },
});

async function run(index: number, context: StageContext): Promise<boolean> {
  const record = context.forming();
  const press = planPress(record.setup, index, record.toolStates(index));
  record.begin();
  const rest = await context.inF64((device) => sag(device, context.shaders, record.sheet, press, context));
  if (!rest) {
    if (context.signal?.aborted) return false;
    return record.fail(
      index,
      `In stage ${index} the sheet found no place to rest under its weight, so the results are those before it. ` +
        'Check that tools below, supports or grippers bear it, and that it cannot tip off them.',
    );
  }
  const standing = { tools: press.tools.map(() => ({ travel: 0, force: 0 })) };
  record.warnings.push(...piercingWarnings(press, index, standing, rest.sheet, record.toolNames));
  return record.endStatic(index, rest);
}
