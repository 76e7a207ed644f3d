/** The `springback` stage: whatever held the sheet lets go of it gradually, and it finds its static equilibrium. */
import { z } from 'zod';
import { percent } from '../formats/text.ts';
import { sum } from '../geometry/lists.ts';
import { list, object, suggestion, text } from '../input/fields.ts';
import { planSupports } from '../setup/supports/supports.ts';
import { type Support, symmetrySupports } from '../sheet/supports.ts';
import { release } from '../solvers/implicit/release.ts';
import { FreeMotions, heldUnknowns } from '../solvers/implicit/rigid-motion.ts';
import { type Planning, type StageContext, stageKind, STATIC_EFFORT } from './stage.ts';

/** The factors of more would not fit into the 4 GiB of a WebAssembly memory. */
const MOST_RELEASED_ELEMENTS = 200_000;

export const springback = stageKind({
  schema: object({ type: z.literal('springback'), supports: list(text, 1).optional() }),
  outline: ({ supports = [] }) => ({
    press: 'opened',
    tools: [],
    supports,
    gravity: false,
    needs: [{ feature: 'springback' }],
  }),
  plan(data, planning) {
    const { index, refuse } = planning;
    const { sheet, start } = planning.setup();
    if (index === 0 && !start.file) refuse('there is nothing to spring back yet. Put a form stage before it.');
    if (sheet.mesh.cells.length > MOST_RELEASED_ELEMENTS)
      refuse(`springback takes at most ${MOST_RELEASED_ELEMENTS} elements. Use larger ones, or symmetry.`);
    const supports = data.supports ? fixtureOf(data.supports, planning) : [];
    return { effort: STATIC_EFFORT, isImplicit: true, run: (context) => run(index, supports, context) };
  },
});

/** Supports that a stage names have to hold the part by themselves. */
function fixtureOf(chosen: readonly string[], { setup, index, refuse }: Planning): Support[] {
  const { scenario, sheet } = setup();
  const [names, all] = [Object.keys(scenario.data.supports), planSupports(scenario, index, sheet)];
  const supports = chosen.map(
    (name, i) =>
      all[names.indexOf(name)] ?? refuse(`there is no support "${name}". ${suggestion(name, names)}`, 'supports', i),
  );
  const free = new FreeMotions(sheet.positions, heldUnknowns([...symmetrySupports(sheet.mesh), ...supports])).names;
  if (free.length > 0)
    refuse(`leave the part free to ${free.join(' and ')}. Hold that too, or name no supports.`, 'supports');
  return supports;
}

async function run(index: number, supports: readonly Support[], context: StageContext): Promise<boolean> {
  const { shaders, signal, onProgress } = context;
  const record = context.forming();
  const { sheet, equilibria } = await context.inF64((device) =>
    release(device, shaders, record.sheet, { supports, signal, onProgress }),
  );
  const last = equilibria.at(-1);
  if (!sheet) {
    if (signal?.aborted) return false;
    return record.fail(
      index,
      `The springback of stage ${index} found no equilibrium beyond ${percent(last?.progress ?? 0)} of the release, ` +
        'so the results are those of the formed part, still under load. If the mesh is coarse for its bends, ' +
        'refine it; if the part snaps through, give the stage supports.',
    );
  }
  if (last?.isStable === false) {
    record.warnings.push(
      `The shape after the springback of stage ${index} is in equilibrium, but unstable. If the mesh is coarse for ` +
        'its bends, refine it. Otherwise the real part will snap or twist: give the stage supports that hold it as ' +
        'a fixture would.',
    );
  }
  record.heldForces = record.heldForces.map(() => 0);
  return record.endStatic(index, { sheet, work: sum(equilibria.map(({ work }) => work)) });
}
