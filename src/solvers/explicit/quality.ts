/** The verdict on a run: figures that say whether its numerics can be trusted, and what to change if not. */
import { percent, rounded } from '../../formats/text.ts';
import { largest } from '../../geometry/lists.ts';
import { ADDED_FIGURES, addedKineticOf } from '../../physics/catalogue.ts';
import type { AddedFigures, Judging, QualityFigure } from '../../physics/figures.ts';
import { hasStroke } from '../../physics/process.ts';
import type { Energies, Sample } from './samples.ts';
import type { ExplicitStage } from './stage.ts';

export interface Quality extends AddedFigures {
  /**
   * Kinetic over internal energy: the largest after the first tenth of the stroke. Where a sheet is formed in its real
   * time, only the mass that was added to it counts.
   */
  readonly kineticRatio: number;
  /** Hourglass over internal energy, likewise. */
  readonly hourglassRatio: number;
  /** The largest imbalance of the energies, over the most that was put in. */
  readonly energyError: number;
  /** At the end, as a share of the blank's volume. */
  readonly volumeChange: number;
  /** The deepest at a node, as a share of the thickness. */
  readonly penetration: number;
}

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

type Judged = StageRecord & Judging<Sample>;

const FIGURES: Readonly<Record<keyof Quality, QualityFigure<Judged>>> = {
  kineticRatio: {
    bound: 0.05,
    // The solver's time in a hold is not the real one, so there all inertia is an error.
    of: ({ stage, worstRatio }) =>
      worstRatio((sample) => (stage.isHold ? undefined : addedKineticOf(sample)) ?? sample.energies.kinetic),
    // Kinetic energy falls with the square of the step count.
    warning: (value, { excess, moreSteps }) =>
      `Inertia shows: kinetic energy reaches ${value} of internal energy. ${moreSteps(1.2 * Math.sqrt(excess))}`,
  },
  hourglassRatio: {
    bound: 0.05,
    of: ({ worstRatio }) => worstRatio(({ energies }) => energies.hourglass),
    warning: (value, { refine }) => `Hourglass energy reaches ${value} of internal energy. ${refine}`,
  },
  energyError: {
    bound: 0.02,
    of: ({ stage, samples }) =>
      share(largest(samples.map(({ energies }) => imbalance(energies))), energyPutIn(stage, samples)),
    warning: (value, { moreSteps }) => `The energies are out of balance by ${value}. ${moreSteps(2)}`,
  },
  volumeChange: {
    bound: 0.02,
    of: ({ volumeChange }) => volumeChange,
    warning: (value, { refine }) => `The volume has changed by ${value}. ${refine}`,
  },
  penetration: {
    bound: 0.02,
    of: ({ samples, thickness }) => largest(samples.map(({ penetration }) => penetration)) / thickness,
    warning: (value, { moreSteps }) =>
      `A node has sunk into a tool by ${value} of the thickness. Check that no tool is driven into held nodes. ` +
      moreSteps(2),
  },
  ...ADDED_FIGURES,
};

const NAMES = Object.keys(FIGURES) as (keyof Quality)[];

/** Leaves out the figures that have no value. Those that every stage has always have one. */
function qualityFrom(valueOf: (name: keyof Quality) => number | undefined): Quality {
  const entries = NAMES.map((name) => [name, valueOf(name)] as const).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries) as Partial<Quality> as Quality;
}

export const BOUNDS = qualityFrom((name) => FIGURES[name].bound) as Required<Quality>;

export function qualityOf(record: StageRecord): Quality {
  const { stage, samples } = record;
  const idle = idleStroke(stage, samples);
  const settled = idle + SETTLED_STROKE * (1 - idle);
  // A stage without a stroke is judged by how it ends.
  const judged = hasStroke(stage) ? samples.filter(({ stroke }) => stroke >= settled) : samples.slice(-1);
  const worstRatio = (energyOf: (sample: Sample) => number): number =>
    largest([0, ...judged.map((each) => share(energyOf(each), each.energies.internal + stage.earlierInternal))]);
  return qualityFrom((name) => FIGURES[name].of({ ...record, worstRatio }));
}

/** A sentence for each figure that is out of bounds. */
export function qualityWarnings(
  quality: Quality,
  stage: Pick<ExplicitStage, 'massScaling'>,
  index: number,
  steps: number,
): string[] {
  const moreSteps = (factor: number): string =>
    `Raise stages.${index}.steps from ${steps} to ${rounded(steps * factor, 2)}.`;
  const refine = 'Use a smaller blank.elementSize.';
  const excused = [
    ...NAMES.map((name) => (quality[name] === undefined ? undefined : FIGURES[name].excuses)),
    // In true dynamics, inertia is no error.
    stage.massScaling === 'automatic' ? undefined : 'kineticRatio',
  ];
  return NAMES.flatMap((name) => {
    const [value, { bound, warning }] = [quality[name] ?? 0, FIGURES[name]];
    if (excused.includes(name) || !(Math.abs(value) > bound)) return [];
    return `${warning(percent(value), { excess: value / bound, refine, moreSteps })} (The bound is ${percent(bound)}.)`;
  });
}

/** Over several stages: the worst of each figure, and the volume at the end. */
export function worstOf(qualities: readonly Quality[]): Quality {
  return qualityFrom((name) => {
    const values = qualities.flatMap((quality) => quality[name] ?? []);
    if (name === 'volumeChange') return values.at(-1) ?? 0;
    return name in ADDED_FIGURES && values.length === 0 ? undefined : largest([0, ...values]);
  });
}
