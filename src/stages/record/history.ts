/** The history of a run over all its stages, for the whole part. */
import type { Energies, Sample } from '../../solvers/explicit/samples.ts';
import type { NumberTable } from '../../formats/csv.ts';
import { at, largest } from '../../geometry/lists.ts';
import { AXIS_NAMES, ZERO } from '../../geometry/vectors.ts';
import { COPIES, MIRRORED_AXES, type Symmetry } from '../../mesh/mesh.ts';
import type { Occasion } from '../../measures/defects/inspector.ts';

const ENERGY_NAMES: Readonly<Record<keyof Energies, string>> = {
  internal: 'internal energy',
  kinetic: 'kinetic energy',
  hourglass: 'hourglass energy',
  friction: 'friction loss',
  impact: 'impact loss',
  external: 'external work',
  addedMass: 'added mass energy',
};
const ENERGIES = Object.keys(ENERGY_NAMES) as (keyof Energies)[];

/** A sample whose step, time, travels and energies count from the start of the run. */
type Entry = Sample & { readonly stage: number };

/** N and mm, of the whole part. */
export interface ToolFigures {
  readonly peakForce: number;
  readonly travel: number;
}

export class History {
  private entries: Entry[] = [];
  /** Whether any form stage has begun. */
  private isUnderway = false;
  private stageStart: Entry | undefined;

  constructor(
    private readonly tools: readonly string[],
    private readonly supports: readonly string[],
    private readonly symmetry: Symmetry,
  ) {}

  get last(): Entry | undefined {
    return this.entries.at(-1);
  }

  /** The row from which a stage starts. An earlier result's row bears the number of the first stage that is run. */
  beforeStage(stage: number): Entry | undefined {
    return this.last?.stage === stage && this.isUnderway ? this.stageStart : this.last;
  }

  save(): { entries: Entry[]; stageStart?: Entry; isUnderway: boolean } {
    return { entries: this.entries, stageStart: this.stageStart, isUnderway: this.isUnderway };
  }

  restore(saved: ReturnType<History['save']>): void {
    ({ entries: this.entries, stageStart: this.stageStart, isUnderway: this.isUnderway } = saved);
  }

  /** The first row of a run that starts from an earlier result. */
  takeOver(stage: number, sample: Sample): void {
    this.entries.push({ ...sample, stage });
  }

  add(stage: number, sample: Sample): void {
    if (sample.step === 0) this.stageStart = this.last;
    this.isUnderway = true;
    const start = this.stageStart;
    if (!start) this.entries.push({ ...sample, stage });
    if (!start || sample.step === 0) return;
    const energies = { ...sample.energies };
    for (const energy of ENERGIES) energies[energy] += start.energies[energy];
    // The stage has counted the kinetic energy that it started with once more, as added.
    energies.kinetic -= start.energies.kinetic;
    energies.addedMass -= start.energies.kinetic;
    const tools = sample.tools.map(({ travel, force }, i) => ({ travel: travel + at(start.tools, i).travel, force }));
    this.entries.push({
      ...sample,
      stage,
      step: start.step + sample.step,
      time: start.time + sample.time,
      tools,
      energies,
    });
  }

  /** The first row of a run that starts with a static stage. */
  begin(): void {
    if (this.last) return;
    const energies = Object.fromEntries(ENERGIES.map((energy) => [energy, 0])) as Record<keyof Energies, number>;
    this.entries.push({
      stage: 0,
      step: 0,
      time: 0,
      stroke: 0,
      pressure: 0,
      penetration: 0,
      energies,
      tools: this.tools.map(() => ({ travel: 0, force: 0 })),
      supports: this.supports.map(() => ZERO),
    });
  }

  /** A static stage counts as one second, and leaves the sheet at rest. By default no tool touches it then. */
  addStatic(stage: number, work: number, toolForces: readonly number[] = []): void {
    const last = this.last;
    if (!last) return;
    const { internal, external, addedMass, kinetic } = last.energies;
    this.entries.push({
      ...last,
      stage,
      time: last.time + 1,
      pressure: 0,
      tools: last.tools.map((tool, i) => ({ ...tool, force: toolForces[i] ?? 0 })),
      supports: last.supports.map(() => ZERO),
      energies: {
        ...last.energies,
        internal: internal + work,
        external: external + work,
        addedMass: addedMass - kinetic,
        kinetic: 0,
      },
    });
  }

  get occasion(): Occasion {
    const { stage = 0, time = 0, pressure = 0, tools = [] } = this.last ?? {};
    return {
      stage,
      time,
      pressure,
      travel: Object.fromEntries(tools.map(({ travel }, i) => [at(this.tools, i), travel])),
    };
  }

  toolSummary(): Record<string, ToolFigures> {
    const ofTool = (i: number): ToolFigures => ({
      peakForce: COPIES[this.symmetry] * largest([0, ...this.entries.map(({ tools }) => Math.abs(at(tools, i).force))]),
      travel: this.last?.tools[i]?.travel ?? 0,
    });
    return Object.fromEntries(this.tools.map((name, i) => [name, ofTool(i)]));
  }

  table(): NumberTable {
    const copies = COPIES[this.symmetry];
    // Across a plane of symmetry the mirror image pulls the other way, so only one side is counted.
    const copiesAlong = (axis: number): number =>
      MIRRORED_AXES[this.symmetry].some((each) => each === axis) ? copies / 2 : copies;
    const hasPressure = this.entries.some(({ pressure }) => pressure !== 0);
    return {
      columns: [
        'time [s]',
        'stage',
        ...this.tools.flatMap((name) => [`${name} travel [mm]`, `${name} force [N]`]),
        ...this.supports.flatMap((name) => AXIS_NAMES.map((axis) => `${name} force ${axis} [N]`)),
        ...ENERGIES.map((energy) => `${ENERGY_NAMES[energy]} [N mm]`),
        ...(hasPressure ? ['pressure [MPa]'] : []),
      ],
      rows: this.entries.map(({ time, stage, tools, supports, energies, pressure }) => [
        time,
        stage,
        ...tools.flatMap(({ travel, force }) => [travel, copies * force]),
        ...supports.flatMap((force) => force.map((value, axis) => copiesAlong(axis) * value)),
        ...ENERGIES.map((energy) => copies * energies[energy]),
        ...(hasPressure ? [pressure] : []),
      ]),
    };
  }
}
