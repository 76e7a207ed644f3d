/** What modules of physics add to a stage's history and to the verdict on it. */

/** Their part of a row of the history. */
export interface SampleParts {
  /** N·mm. What the method has brought into a composite, and the real sheet does not have. */
  readonly ply?: {
    /** In the springs of the dashpots. */
    readonly springs: number;
    /** The kinetic energy of the mass beyond the true one. */
    readonly addedKinetic: number;
  };
  /** mm. The deepest that one ply of a stack has sunk into another in the interval. */
  readonly plyPenetration?: number;
}

/** Their part of a stage's quality. */
export interface AddedFigures {
  /** Of a composite: the energy in the springs that stand in series with its dashpots, over internal energy. */
  readonly springRatio?: number;
  /** Of a stack: the deepest that a node has sunk into the ply beneath, as a share of a ply's thickness. */
  readonly plyPenetration?: number;
}

export interface Judging<Sample = SampleParts> {
  readonly samples: readonly Sample[];
  /** mm */
  readonly thickness: number;
  /** The largest share of the internal energy that this energy reaches, in the part of the stage that is judged. */
  readonly worstRatio: (energyOf: (sample: Sample) => number) => number;
}

/** The sentences that a warning can end with. */
export interface Remedies {
  /** The figure over its bound. */
  readonly excess: number;
  readonly refine: string;
  readonly moreSteps: (factor: number) => string;
}

export interface QualityFigure<Stage = Judging> {
  readonly bound: number;
  /** Undefined where it has no meaning. */
  of(stage: Stage): number | undefined;
  /** @param value as a percentage */
  readonly warning: (value: string, remedies: Remedies) => string;
  /** A figure that is not judged wherever this one has a value. */
  readonly excuses?: 'volumeChange';
}
