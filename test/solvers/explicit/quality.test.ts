import { expect, test } from 'vitest';
import { qualityOf } from '../../../src/solvers/explicit/quality.ts';
import { run } from '../../../src/index.ts';
import { column, CUP, QUICK } from '../../support/scenarios.ts';
import { STAGE } from '../../support/specimens.ts';

/** A punch that meets the sheet half-way, with a burst of inertia at one share of its stroke. */
function kineticRatioWithBurstAt(burst) {
  const samples = Array.from({ length: 101 }, (_, percent) => ({
    stroke: percent / 100,
    tools: [{ force: percent > 50 ? 1 : 0 }],
    energies: { internal: 1, kinetic: percent === burst ? 0.5 : 0.01, hourglass: 0 },
  }));
  return qualityOf({ stage: { ...STAGE, tools: [{ travel: 10 }] }, samples, thickness: 1 }).kineticRatio;
}

test('the first tenth of a stroke counts from where the tool meets the sheet', () => {
  expect([20, 54, 56, 90].map(kineticRatioWithBurstAt)).toEqual([0.01, 0.01, 0.5, 0.5]);
});

test('closing a holder is judged with the stroke that follows, unless its shape is a result', async () => {
  const close = '{type: form, force: {holder: 22.2 kN}}';
  const draw = '{type: form, force: {holder: 22.2 kN}, move: {punch: 30}}';
  const set = [...QUICK, 'blank.elementSize=4', `stages=[${close}, ${draw}]`];
  const withStroke = await run(CUP, { set });
  const byItself = await run(CUP, { set: [...set, 'measures.closed={type: section, stage: 0}'] });
  const closed = column(byItself.history, 'stage').lastIndexOf(0);
  const [hourglass, internal] = ['hourglass', 'internal'].map(
    (energy) => column(byItself.history, `${energy} energy [N mm]`)[closed],
  );
  expect(byItself.summary.quality.hourglassRatio).toBeCloseTo(hourglass / internal, 4);
  expect([byItself.summary.status, withStroke.summary.status]).toEqual(['suspect', 'ok']);
});
