/** The `buckle` stage: the factors on the loads at which a structure bifurcates, elastically or after it has yielded. */
import { z } from 'zod';
import { object, oneOf } from '../../input/fields.ts';
import type { Shape } from '../../input/shape.ts';
import { sheetStages } from '../../scenario/stage.ts';
import { plasticBuckling } from '../../solvers/implicit/bifurcation.ts';
import { linearBuckling } from '../../solvers/implicit/linear.ts';
import type { StageResult } from '../../solvers/implicit/results.ts';
import { type Planning, stageKind } from '../stage.ts';
import { checkLoaded, countKey, loadingKeys, planAnalysis, structuralOutline } from './analysis.ts';
import { figureText } from './findings.ts';

const schema = object({
  type: z.literal('buckle'),
  ...loadingKeys,
  modes: countKey(100).optional(),
  theory: oneOf(['elastic', 'flow', 'deformation']).default('elastic'),
});

type Data = z.output<typeof schema>;

/** About how many tangents each theory takes. */
const SOLVES = { elastic: 4, plastic: 60 };

const modeCountOf = ({ modes, theory }: Data): number => modes ?? (theory === 'elastic' ? 3 : 1);

function checkPlastic(data: Data, { scenario, structure, refuse }: Planning): void {
  if (modeCountOf(data) > 1) refuse('a plastic theory finds the first bifurcation only. Remove it.', 'modes');
  if (data.theory === 'deformation' && sheetStages(scenario).length > 0)
    refuse('deformation theory knows no history. Take flow.', 'theory');
  const metals = structure().layUp?.layers.flatMap(({ substance }) => (substance.metal ? [substance] : []));
  if (metals?.length === 0) refuse('needs a material that yields. Give it a hardening law.', 'theory');
  if (
    data.theory === 'deformation' &&
    metals?.some(({ isIsotropic, metal }) => !isIsotropic || metal?.conditions.KINEMATIC)
  )
    refuse('deformation theory is defined for von Mises with isotropic hardening only. Take flow.', 'theory');
}

export const buckle = stageKind({
  schema,
  isStructural: true,
  outline(data) {
    const { supports, loads, drive, theory } = data;
    return structuralOutline({
      supports,
      loads,
      drive,
      isNonlinear: theory !== 'elastic',
      modeCount: modeCountOf(data),
    });
  },
  plan(data, planning) {
    const { theory } = data;
    const shape: Shape = { factors: ['number'], stress: 'stress' };
    checkLoaded(planning);
    if (theory === 'elastic') {
      return planAnalysis(planning, {
        solves: SOLVES.elastic,
        shape,
        ifYielding: 'Add theory: deformation, or flow.',
        solve: (analysis, loadCase) => linearBuckling(analysis, loadCase, modeCountOf(data)),
      });
    }
    checkPlastic(data, planning);
    return planAnalysis(planning, {
      solves: SOLVES.plastic,
      shape,
      solve: (analysis, loadCase, watch) => plasticBuckling(analysis, loadCase, theory, watch),
    });
  },
  finding: ({ factors, theory, stress }: Extract<StageResult, { type: 'buckle' }>) => ({
    answer: `buckles at ${factors.map(figureText).join(', ')} times the loads`,
    details: [`${theory} theory; ${figureText(stress)} MPa at the first`],
  }),
});
