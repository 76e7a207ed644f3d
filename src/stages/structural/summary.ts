/** What `summary.json` holds for a structure. Scripts rely on it: fields may be added, but never changed or removed. */
import type { Shape } from '../../input/shape.ts';
import { findingsShape } from '../../solvers/implicit/plates/results.ts';
import type { Reference } from '../../run/references.ts';
import type { Summary } from '../../run/summary.ts';
import type { StructuralScenario } from '../../scenario/structural-scenario.ts';
import type { StageResult } from '../../solvers/implicit/results.ts';

export interface StructureSummary {
  readonly format: 1;
  readonly title: string;
  /** `suspect`: it finished, but `warnings` says why its figures may mislead. */
  readonly status: Summary['status'];
  readonly failure?: { readonly message: string; readonly stage: number };
  readonly run: Pick<
    Summary['run'],
    'backend' | 'device' | 'threads' | 'precision' | 'elements' | 'solveSeconds' | 'wallSeconds'
  > & {
    readonly unknowns: number;
  };
  /** By their numbers in the scenario, as far as the run came. A stage that failed has what it found until then. */
  readonly stages: readonly (StageResult | { readonly type: 'forming' })[];
  /** Of the stages that formed the part, if there are any. */
  readonly forming?: Summary;
  readonly references: readonly Reference[];
  readonly warnings: readonly string[];
  readonly files: readonly string[];
}

/** What a scenario's references can point at. */
export function structureShape({ data: { structure, stages }, firstStage }: StructuralScenario): Record<string, Shape> {
  const each = (names: object, dimension: 'length' | 'force'): Shape =>
    Object.fromEntries(
      Object.keys(names).map((name) => [name, { x: dimension, y: dimension, z: dimension, magnitude: dimension }]),
    );
  const reading = {
    ...({ factor: 'number', displacement: 'length' } as const),
    ...{ probes: each(structure.probes, 'length'), reactions: each(structure.supports, 'force') },
  };
  const readings = (count: number): Shape => Object.fromEntries(Array.from({ length: count }, (_, i) => [i, reading]));
  const span = { min: 'stress', mean: 'stress', max: 'stress' } as const;
  const faces: Shape = [structure.element].flat().includes('sb7') ? { normalStress: { bottom: span, top: span } } : {};
  const stressed = { ...reading, stress: 'stress', plasticStrain: 'number', ...faces } as const;
  const shapes = stages.map((stage): Shape => {
    if (stage.type === 'static')
      return {
        ...stressed,
        ...findingsShape(Object.keys(structure.probes)),
        steps: readings(stage.nonlinear ? (stage.steps ?? DEFAULT_STEPS) + 1 : 0),
      };
    if (stage.type === 'riks') return { ...stressed, limitPoints: readings(stage.until.limitPoints ?? 10) };
    return stage.type === 'buckle' ? { factors: ['number'], stress: 'stress' } : { frequencies: ['number'] };
  });
  return { stages: Object.fromEntries(shapes.map((shape, i) => [firstStage + i, shape])) };
}

export const DEFAULT_STEPS = 10;
