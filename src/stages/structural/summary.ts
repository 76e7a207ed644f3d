/** What `summary.json` holds for a structure. Scripts rely on it: fields may be added, but never changed or removed. */
import { findingsShape, type PlateFindings } from '../../solvers/implicit/plates/results.ts';
import type { Shape } from '../../run/plan-references.ts';
import type { Reference } from '../../run/references.ts';
import type { Summary } from '../../run/summary.ts';
import type { Theory } from '../../solvers/implicit/model.ts';
import type { StructuralScenario } from '../../scenario/structural-scenario.ts';

export type Components = Readonly<Record<'x' | 'y' | 'z' | 'magnitude', number>>;

/** One equilibrium, in mm and N. */
export interface Reading {
  /** On the stage's loads and drives. */
  readonly factor: number;
  /** The largest of the mid-surface. */
  readonly displacement: number;
  /** The mean displacement of each. */
  readonly probes: Readonly<Record<string, Components>>;
  /** The force of each support on the structure. */
  readonly reactions: Readonly<Record<string, Components>>;
}

/** Over the elements. */
export type Span = Readonly<Record<'min' | 'mean' | 'max', number>>;

export interface Stressed extends Reading {
  /** MPa: the largest von Mises stress. */
  readonly stress: number;
  readonly plasticStrain: number;
  /** MPa: the range of the stress normal to each face, from elements that have it. */
  readonly normalStress?: Readonly<Record<'bottom' | 'top', Span>>;
}

export interface LimitPoint extends Reading {
  readonly kind: 'maximum' | 'minimum';
}

export type StageResult =
  /** `steps` are evenly spaced in the factor, from 0 on. A linear stage has none. */
  | ({ readonly type: 'static'; readonly steps: readonly Reading[] } & Stressed & Partial<PlateFindings>)
  | ({ readonly type: 'riks'; readonly limitPoints: readonly LimitPoint[] } & Stressed)
  /** `stress` is the largest at the first factor. */
  | { readonly type: 'buckle'; readonly theory: Theory; readonly factors: readonly number[]; readonly stress: number }
  /** Hz */
  | { readonly type: 'modes'; readonly frequencies: readonly number[] };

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
