/** The structure on its way through the stages, and all that they have found of it so far. */
import type { DeviceChoice } from '../../compute/choose.ts';
import type { Device } from '../../compute/device.ts';
import type { NumberTable } from '../../formats/csv.ts';
import { InputError } from '../../formats/input-error.ts';
import { AXIS_NAMES } from '../../geometry/vectors.ts';
import type { StructureData } from '../../scenario/structure-schema.ts';
import type { Structure } from '../../setup/structure/structure.ts';
import { Analysis, type Outcome, type Picture, type SavedAnalysis } from '../../solvers/implicit/analysis.ts';
import type { Reading } from '../../solvers/implicit/results.ts';
import { AnalysisError } from '../../solvers/implicit/system.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';
import type { Failure } from './failure.ts';

/** A structural stage that has ended. Its pictures have gone to the result files. */
export interface Analysed extends Omit<Outcome, 'pictures'> {
  readonly index: number;
}

export interface SavedStructure {
  readonly outcomes: Analysed[];
  readonly solveSeconds: number;
  /** Absent before the first structural stage. */
  readonly analysis?: SavedAnalysis;
}

interface Surroundings {
  readonly shaders: ShaderLibrary;
  /** In f64. */
  readonly device: DeviceChoice;
  /** The structure as the stages before the first structural one have left it. */
  readonly take: () => Structure;
  readonly show?: (index: number, structure: Structure, pictures: readonly Picture[]) => void;
}

export class StructureRecord {
  outcomes: Analysed[] = [];
  solveSeconds = 0;
  failure?: Omit<Failure, 'time'>;
  private device?: Device;
  private analysis?: Analysis;
  private saved?: SavedAnalysis;

  /** @param structure as it was planned. For a formed part that is the flat blank, until the first stage begins. */
  constructor(
    public structure: Structure,
    private readonly surroundings: Surroundings,
  ) {}

  get deviceName(): string {
    return this.device?.name ?? '';
  }

  get unknowns(): number {
    return this.analysis ? this.analysis.displacements.length - this.analysis.model.unused.length : 0;
  }

  save(): SavedStructure {
    return { outcomes: this.outcomes, solveSeconds: this.solveSeconds, analysis: this.analysis?.save() };
  }

  restore(saved: SavedStructure): void {
    this.outcomes = saved.outcomes;
    this.solveSeconds = saved.solveSeconds;
    this.saved = saved.analysis;
  }

  /** Runs one stage and keeps what it finds. Resolves to whether it has run to its end. */
  async solve(
    index: number,
    work: (analysis: Analysis, structure: Structure) => Promise<Outcome>,
    signal?: AbortSignal,
  ): Promise<boolean> {
    const started = performance.now();
    try {
      const analysis = await this.opened();
      const { pictures, ...outcome } = await work(analysis, this.structure);
      this.outcomes.push({ ...outcome, index });
      this.solveSeconds += (performance.now() - started) / 1000;
      this.surroundings.show?.(index, this.structure, pictures);
      return outcome.failure === undefined || (!signal?.aborted && this.fail(index, outcome.failure));
    } catch (error) {
      // Whether the supports hold a formed part is known only now, when there are results to keep.
      if (!(error instanceof AnalysisError || error instanceof InputError)) throw error;
      return !signal?.aborted && this.fail(index, error.message);
    }
  }

  fail(index: number, cause: string): false {
    this.failure = { message: `Stage ${index}: ${cause}`, stage: index };
    return false;
  }

  /** The notes or the warnings of all stages. */
  texts(key: 'notes' | 'warnings'): string[] {
    return this.outcomes.flatMap((outcome) => (outcome[key] ?? []).map((text) => `Stage ${outcome.index}: ${text}`));
  }

  /** A row for each equilibrium of the static and riks stages. */
  table({ probes, supports }: StructureData): NumberTable {
    const columnsOf = (names: object, label: (axis: string) => string): string[] =>
      Object.keys(names).flatMap((name) => AXIS_NAMES.map((axis) => `${name} ${label(axis)}`));
    const valuesOf = (names: object, found: Reading['probes']): number[] =>
      Object.keys(names).flatMap((name) => AXIS_NAMES.map((axis) => found[name]?.[axis] ?? 0));
    return {
      columns: [
        'stage',
        'factor',
        'largest displacement [mm]',
        ...columnsOf(probes, (axis) => `${axis} [mm]`),
        ...columnsOf(supports, (axis) => `force ${axis} [N]`),
      ],
      rows: this.outcomes.flatMap(({ index, path, result }) =>
        (path ?? ('probes' in result ? [result] : [])).map((reading) => [
          index,
          reading.factor,
          reading.displacement,
          ...valuesOf(probes, reading.probes),
          ...valuesOf(supports, reading.reactions),
        ]),
      ),
    };
  }

  async close(): Promise<void> {
    await this.device?.close();
  }

  private async opened(): Promise<Analysis> {
    if (this.analysis) return this.analysis;
    const { device, shaders, take } = this.surroundings;
    this.device = await device.open();
    this.structure = take();
    const { surface, setting, build } = this.structure;
    this.analysis = new Analysis(surface, build(this.device, shaders), setting);
    if (this.saved) this.analysis.restore(this.saved);
    return this.analysis;
  }
}
