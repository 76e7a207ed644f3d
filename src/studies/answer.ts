/** Carries out a study of any kind. */
import { BlankMethod } from './blank.ts';
import { CompensationMethod } from './compensation.ts';
import { fixedChanges } from './design.ts';
import { optimise } from './optimise.ts';
import type { Runner } from './runner.ts';
import { type Answer, prepareCase, type Study, sweep } from './sweep.ts';

/** Undefined if it was interrupted before any case ran. */
export async function answerOf(study: Study, runner: Runner): Promise<Answer | undefined> {
  const goal = study.data.optimise;
  if (!goal) return sweep(study, runner);
  const { item, setup } = await prepareCase(study, runner, fixedChanges(study));
  if (!setup) return study.document.refuse(['scenario'], 'has a structure, but only forming is optimised. Remove it.');
  const method =
    goal.type === 'blank' ? new BlankMethod(study, goal, setup) : new CompensationMethod(study, goal, setup);
  return optimise(study, runner, goal, method, { item, setup });
}
