/** The `modes` stage: the lowest natural frequencies of a structure, about its present state. */
import { z } from 'zod';
import { object } from '../../input/fields.ts';
import { namesKey } from '../../scenario/stage.ts';
import { checkDensities } from '../../setup/structure/structure.ts';
import { naturalModes } from '../../solvers/implicit/linear.ts';
import type { StageResult } from '../../solvers/implicit/results.ts';
import { stageKind } from '../stage.ts';
import { countKey, planAnalysis, structuralOutline } from './analysis.ts';
import { figureText } from './findings.ts';

/** Lanczos's method takes about as long as this many tangents. */
const SOLVES = 3;

export const modes = stageKind({
  schema: object({ type: z.literal('modes'), supports: namesKey, modes: countKey(100).default(6) }),
  isStructural: true,
  outline: ({ supports, modes: modeCount }) =>
    structuralOutline({ supports, loads: [], drive: {}, isNonlinear: false, modeCount, mayFloat: true }),
  plan(data, planning) {
    checkDensities(planning.scenario, planning.structure().layUp);
    return planAnalysis(planning, {
      solves: SOLVES,
      shape: { frequencies: ['number'] },
      solve: (analysis, loadCase) => naturalModes(analysis, loadCase, data.modes),
    });
  },
  finding: ({ frequencies }: Extract<StageResult, { type: 'modes' }>) => ({
    answer: `${frequencies.map(figureText).join(', ')} Hz`,
    details: [],
  }),
});
