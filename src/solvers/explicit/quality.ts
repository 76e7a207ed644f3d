/** The verdict on a run: figures that say whether its numerics can be trusted, and what to change if not. */
import { percent, rounded } from '../../formats/text.ts';
import { largest } from '../../geometry/lists.ts';
import type { Energies, Sample } from './samples.ts';
import { type ExplicitStage, hasStroke } from './stage.ts';

export interface Quality {
  /**
   * Kinetic over internal energy: the largest after the first tenth of the stroke. A composite is formed in its real
   * time, so only the mass that was added to it counts.
   */
  readonly kineticRatio: number;
  /** Hourglass over internal energy, likewise. */
  readonly hourglassRatio: number;
  /** The largest imbalance of the energies, over the most that was put in. */
  readonly energyError: number;
  /** At the end, as a share of the blank's volume. A composite keeps none, and is not judged by it. */
  readonly volumeChange: number;
  /** The deepest at a node, as a share of the thickness. */
  readonly penetration: number;
  /** Of a composite: the energy in the springs that stand in series with its dashpots, over internal energy. */
  readonly springRatio?: number;
  /** Of a stack: the deepest that a node has sunk into the ply beneath, as a share of a ply's thickness. */
  readonly plyPenetration?: number;
}

export const BOUNDS: Required<Quality> = {
  kineticRatio: 0.05,
  hourglassRatio: 0.05,
  energyError: 0.02,
  volumeChange: 0.02,
  penetration: 0.02,
  springRatio: 0.02,
  plyPenetration: 0.1,
};

/** Before this share of the stroke the sheet has taken up too little energy to compare anything with. */
export const SETTLED_STROKE = 0.1;

const share = (part: number, whole: number): number => (whole > 0 ? part / whole : 0);

/** Contact may swallow energy, but energy that it makes is an error. */
function imbalance(e: Energies): number {
  return Math.abs(e.external + e.addedMass - e.internal - e.hourglass - e.kinetic - e.friction - Math.max(e.impact, 0));
}

export interface StageRecord {
  readonly stage: ExplicitStage;
  readonly samples: readonly Sample[];
  readonly thickness: number;
  readonly volumeChange: number;
}

/** The share of the stroke that passes before any moving tool meets the sheet. */
function idleStroke({ tools, supports, pressure }: ExplicitStage, samples: readonly Sample[]): number {
  if (pressure ?? supports.some(({ travel }) => travel.some(Boolean))) return 0;
  const met = samples.findIndex((sample) => sample.tools.some(({ force }, i) => force !== 0 && tools[i]?.travel !== 0));
  return samples[met - 1]?.stroke ?? 0;
}

/** The most energy that has gone into the sheet, with that of the stages before. */
export const energyPutIn = (stage: ExplicitStage, samples: readonly Sample[]): number =>
  largest(samples.map(({ energies }) => energies.external + energies.addedMass)) + stage.earlierInternal;

/** The same energies, as shares of one that is larger by this factor. */
export function diluted(quality: Quality, factor: number): Quality {
  const { kineticRatio, hourglassRatio, energyError } = quality;
  return {
    ...quality,
    kineticRatio: kineticRatio / factor,
    hourglassRatio: hourglassRatio / factor,
    energyError: energyError / factor,
  };
}

export function qualityOf({ stage, samples, thickness, volumeChange }: StageRecord): Quality {
  const { earlierInternal } = stage;
  const all = samples.map(({ energies }) => energies);
  const idle = idleStroke(stage, samples);
  const settled = idle + SETTLED_STROKE * (1 - idle);
  // A stage without a stroke is judged by how it ends.
  const judged = hasStroke(stage) ? samples.filter(({ stroke }) => stroke >= settled) : samples.slice(-1);
  const worstRatio = (energyOf: (sample: Sample) => number): number =>
    largest([0, ...judged.map((each) => share(energyOf(each), each.energies.internal + earlierInternal))]);
  return {
    kineticRatio: worstRatio(({ energies, ply }) => (ply && !stage.isHold ? ply.addedKinetic : energies.kinetic)),
    hourglassRatio: worstRatio(({ energies }) => energies.hourglass),
    energyError: share(largest(all.map(imbalance)), energyPutIn(stage, samples)),
    volumeChange,
    penetration: largest(samples.map(({ penetration }) => penetration)) / thickness,
    ...(samples.some(({ ply }) => ply) && { springRatio: worstRatio(({ ply }) => ply?.springs ?? 0) }),
    ...(stage.laminate?.between && {
      plyPenetration: largest(samples.map(({ plyPenetration = 0 }) => plyPenetration)) / thickness,
    }),
  };
}

/** A sentence for each figure that is out of bounds. */
export function qualityWarnings(
  quality: Quality,
  stage: Pick<ExplicitStage, 'massScaling'>,
  index: number,
  steps: number,
): string[] {
  const raise = (factor: number): string =>
    `Raise stages.${index}.steps from ${steps} to ${rounded(steps * factor, 2)}.`;
  const { springRatio = 0 } = quality;
  const refine = 'Use a smaller blank.elementSize.';
  const texts: Record<keyof Quality, (value: string) => string> = {
    // Kinetic energy falls with the square of the step count.
    kineticRatio: (value) =>
      `Inertia shows: kinetic energy reaches ${value} of internal energy. ` +
      raise(1.2 * Math.sqrt(quality.kineticRatio / BOUNDS.kineticRatio)),
    hourglassRatio: (value) => `Hourglass energy reaches ${value} of internal energy. ${refine}`,
    energyError: (value) => `The energies are out of balance by ${value}. ${raise(2)}`,
    volumeChange: (value) => `The volume has changed by ${value}. ${refine}`,
    penetration: (value) =>
      `A node has sunk into a tool by ${value} of the thickness. Check that no tool is driven into held nodes. ` +
      raise(2),
    springRatio: (value) =>
      `The viscous stress lags: the springs of the dashpots hold ${value} of internal energy. ` +
      raise(1.2 * (springRatio / BOUNDS.springRatio)),
    plyPenetration: (value) => `One ply has sunk into another by ${value} of its thickness. ${refine} Or: ${raise(2)}`,
  };
  return (Object.keys(texts) as (keyof Quality)[])
    .filter((figure) => Math.abs(quality[figure] ?? 0) > BOUNDS[figure])
    .filter((figure) => figure !== 'kineticRatio' || stage.massScaling === 'automatic')
    .filter((figure) => figure !== 'volumeChange' || quality.springRatio === undefined)
    .map((figure) => `${texts[figure](percent(quality[figure] ?? 0))} (The bound is ${percent(BOUNDS[figure])}.)`);
}

/** Over several stages: the worst of each figure, and the volume at the end. */
export function worstOf(qualities: readonly Quality[]): Quality {
  const worst = (figure: keyof Quality): number => largest([0, ...qualities.map((quality) => quality[figure] ?? 0)]);
  return {
    kineticRatio: worst('kineticRatio'),
    hourglassRatio: worst('hourglassRatio'),
    energyError: worst('energyError'),
    volumeChange: qualities.at(-1)?.volumeChange ?? 0,
    penetration: worst('penetration'),
    ...(qualities.some(({ springRatio }) => springRatio !== undefined) && { springRatio: worst('springRatio') }),
    ...(qualities.some(({ plyPenetration }) => plyPenetration !== undefined) && {
      plyPenetration: worst('plyPenetration'),
    }),
  };
}
