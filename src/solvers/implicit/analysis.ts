/** A structure on its way through the stages: its model, the loads that it carries, and how far it has moved. */
import type { Field } from '../../formats/vtu.ts';
import { at, largest, range, smallest, sum } from '../../geometry/lists.ts';
import { length, mean, scale, toVec3, type Vec3 } from '../../geometry/vectors.ts';
import type { Pivots } from '../../sparse/factor.ts';
import { Loads } from './loads.ts';
import { type LoadFactors, type Model, NODE_UNKNOWNS, type SavedDeformation, type Theory } from './model.ts';
import type { LoadCase, Loading } from './load-case.ts';
import { pointText, type Surface } from '../../mesh/surface.ts';
import type { Components, Reading, Span, StageResult, Stressed } from './results.ts';
import { AnalysisError, System } from './system.ts';
import { displacementOf, largestDisplacement } from './vectors.ts';

/** A state to show. */
export interface Picture {
  readonly label: string;
  /** `total` is true to scale, `small` is a linear response, and a `mode` has the largest displacement 1. */
  readonly kind: 'total' | 'small' | 'mode';
  readonly displacements: Float64Array;
  readonly fields: readonly Field[];
}

export interface Outcome {
  readonly result: StageResult;
  readonly pictures: readonly Picture[];
  /** Every equilibrium on the way. */
  readonly path?: readonly Reading[];
  readonly notes?: readonly string[];
  /** Why its figures may mislead. */
  readonly warnings?: readonly string[];
  /** Why it ended early. */
  readonly failure?: string;
}

/** What a stage's supports do to the unknowns. */
export interface Restraint {
  readonly held: readonly number[];
  /** mm: how far each held unknown has moved at the factor 1. */
  readonly travel: Float64Array;
}

export interface Watch {
  readonly signal?: AbortSignal;
  /** Gets the share of the stage that is done, from 0 to 1. */
  readonly onProgress?: (done: number) => void;
}

/** All that the stages have changed, as plain data for a checkpoint. */
export interface SavedAnalysis {
  readonly factors: LoadFactors;
  readonly displacements: Float64Array;
  readonly modes: readonly Float64Array[];
  /** Absent if the elements are linear. */
  readonly deformation?: SavedDeformation;
}

const componentsOf = (vector: Vec3): Components => ({
  x: vector[0],
  y: vector[1],
  z: vector[2],
  magnitude: length(vector),
});

export function peaksOf(fields: readonly Field[]): Omit<Stressed, keyof Reading> {
  const spanOf = (name: string): Span | undefined => {
    const values = Array.from(fields.find((field) => field.name === name)?.values ?? []);
    if (values.length === 0) return undefined;
    return { min: smallest(values), mean: sum(values) / values.length, max: largest(values) };
  };
  const [bottom, top] = [spanOf('normalStressBottom'), spanOf('normalStressTop')];
  return {
    stress: spanOf('vonMisesStress')?.max ?? 0,
    plasticStrain: spanOf('plasticStrain')?.max ?? 0,
    ...(bottom && top && { normalStress: { bottom, top } }),
  };
}

export class Analysis {
  readonly loads: Loads;
  readonly system: System;
  /** The loads that act at present. */
  factors: LoadFactors = {};
  /** How far each unknown has moved since the first stage. An imperfection is not counted. */
  displacements: Float64Array;
  /** The mode shapes of the latest stage that found any. */
  modes: readonly Float64Array[] = [];

  constructor(
    readonly surface: Surface,
    readonly model: Model,
    private readonly loading: Loading,
  ) {
    this.loads = new Loads(surface, model, loading.loads);
    this.system = new System(model, { hanging: surface.hanging });
    this.displacements = new Float64Array(NODE_UNKNOWNS * model.positions.length);
  }

  save(): SavedAnalysis {
    const { factors, displacements, modes, model } = this;
    return { factors, displacements, modes, ...(model.deformation && { deformation: model.deformation.save() }) };
  }

  /** Takes up what an analysis of the same structure has saved. Dead loads stay those of the shape at the start. */
  restore({ factors, displacements, modes, deformation }: SavedAnalysis): void {
    if (displacements.length !== this.displacements.length) throw new Error('the saved analysis is of another mesh');
    this.factors = factors;
    this.displacements = displacements;
    this.modes = modes;
    if (deformation) this.model.deformation?.restore(deformation);
  }

  restraintOf({ supports, pins }: LoadCase): Restraint {
    const travel = new Float64Array(this.displacements.length);
    const held = [...supports.values()].flatMap((support) =>
      support.nodePairs.flatMap((point) => {
        for (const k of range(3)) if (support.held[k]) travel[NODE_UNKNOWNS * point + k] = at(support.travel, k);
        return this.model.held(point, support.held, support.directorHeld);
      }),
    );
    return { held: [...new Set([...held, ...pins])], travel };
  }

  /** Fills the system's matrix with the stiffness of the present state under these loads. */
  async assemble(theory: Theory, factors = this.factors): Promise<void> {
    this.system.matrix.values.fill(0);
    await this.model.addStiffness(this.system.matrix, theory);
    this.loads.addStiffness(this.system.matrix, factors);
  }

  /** Throws unless the factorized stiffness is positive definite. */
  checkStable({ singular, negativePivots }: Pivots): void {
    if (singular !== undefined) {
      const place = pointText(at(this.model.positions, Math.floor(singular / NODE_UNKNOWNS)));
      throw new AnalysisError(
        `the structure can move without resistance near ${place}. Look for a hinge in the mesh there; ` +
          `a strip that is one element wide needs two, or more thicknessPoints.`,
      );
    }
    if (negativePivots > 0)
      throw new AnalysisError(
        'the structure is unstable as it stands. Lower the loads before this stage, or add supports.',
      );
  }

  /** @param unbalanced internal less external forces. Where supports share a node, the first one takes its force. */
  reading({ supports }: LoadCase, factor: number, displacements: Float64Array, unbalanced: Float64Array): Reading {
    const left = unbalanced.slice();
    const mirrors = [...supports].filter(([name]) => name.startsWith(' '));
    const take = (unknown: number): number => {
      const force = at(left, unknown);
      left[unknown] = 0;
      return force;
    };
    const reactions = [...supports].map(([name, { nodePairs, held }]): [string, Components] => {
      const total = held.map((isHeld, k) =>
        (isHeld ? nodePairs : []).reduce((all, point) => all + take(NODE_UNKNOWNS * point + k), 0),
      );
      // Across a plane of symmetry the mirror image cancels it.
      const whole = total.map((force, k) => (mirrors.some(([, mirror]) => mirror.held[k]) ? 0 : force));
      return [name, componentsOf(scale(toVec3(whole), this.loading.copies))];
    });
    const probes = [...this.loading.probes].map(([name, points]): [string, Components] => [
      name,
      componentsOf(mean(points.map((point) => displacementOf(displacements, point)))),
    ]);
    return {
      factor,
      displacement: largestDisplacement(displacements, this.surface.points.length).size,
      probes: Object.fromEntries(probes),
      reactions: Object.fromEntries(reactions.filter(([name]) => !name.startsWith(' '))),
    };
  }
}
