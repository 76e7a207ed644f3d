/** The `riks` stage: follows the path of a structure by its arc length, through limit points. */
import { z } from 'zod';
import { object, positive } from '../../input/fields.ts';
import { riks } from '../../solvers/implicit/nonlinear.ts';
import type { StageResult } from '../../solvers/implicit/results.ts';
import { stageKind } from '../stage.ts';
import { checkLoaded, countKey, imperfectionKey, loadingKeys, planAnalysis, structuralOutline } from './analysis.ts';
import { equilibriumFinding, equilibriumShape, figureText, readingsShape } from './findings.ts';

/** A path takes about this many tangents. */
const SOLVES = 150;
/** References can point at so many limit points, unless the stage says after how many it ends. */
const USUAL_LIMIT_POINTS = 10;

export const riksStage = stageKind({
  schema: object({
    type: z.literal('riks'),
    ...loadingKeys,
    imperfection: imperfectionKey,
    until: object({
      factor: positive('number').optional(),
      displacement: positive('length').optional(),
      limitPoints: countKey(100).optional(),
    }).default({ factor: 1 }),
  }),
  isStructural: true,
  outline: ({ supports, loads, drive, imperfection }) =>
    structuralOutline({ supports, loads, drive, imperfection, isNonlinear: true }),
  plan({ until }, planning) {
    const { structure } = planning.scenario.data;
    checkLoaded(planning);
    if (Object.keys(until).length === 0)
      planning.refuse('is empty. Give a factor, a displacement or a count of limitPoints.', 'until');
    const limitPoints = readingsShape(structure, until.limitPoints ?? USUAL_LIMIT_POINTS);
    return planAnalysis(planning, {
      solves: SOLVES,
      shape: { ...equilibriumShape(structure), limitPoints },
      solve: (analysis, loadCase, watch) => riks(analysis, loadCase, until, watch),
    });
  },
  finding(result: Extract<StageResult, { type: 'riks' }>) {
    const { answer, rest = '', details } = equilibriumFinding(result);
    const limits = result.limitPoints.map(({ kind, factor }) => `${kind} ${figureText(factor)}`);
    return {
      answer: limits.length > 0 ? `limit points at the factors: ${limits.join(', ')}` : 'no limit point',
      details: [`ends at the factor ${figureText(result.factor)}: ${answer}, ${rest}`, ...details],
    };
  },
});
