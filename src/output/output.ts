/** The files of a run. */
import type { IntervalEnd } from '../solvers/explicit/solve.ts';
import { type NumberTable, writeCsv } from '../formats/csv.ts';
import { type HexahedralGrid, writePvd, writeVtu } from '../formats/vtu.ts';
import type { Vec2 } from '../geometry/vectors.ts';
import type { LimitCurve } from '../materials/limit-curve.ts';
import type { ScenarioData } from '../scenario/schema.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { exportsOf } from './exports.ts';
import { gridOf } from './fields.ts';
import type { Occasion } from '../measures/defects/inspector.ts';
import { storedFile } from '../run/stored-sheet.ts';
import type { Summary } from '../run/summary.ts';

/** Takes a file by its path in the results, with `/` between folders. */
export type WriteFile = (name: string, content: string | Uint8Array) => void;

/** Follows a run, and makes its report at the end. */
export interface Reporter {
  frame(occasion: Occasion, sheet: Sheet, grid: HexahedralGrid): void;
  /** The curve of a measure. */
  table(name: string, table: NumberTable): void;
  html(summary: Omit<Summary, 'files'>, history: NumberTable): string;
  /** For a checkpoint, and from one. */
  save(): unknown;
  restore(saved: unknown, sheet: Sheet, grid: HexahedralGrid): void;
}

export const FRAMES_PER_STAGE = 20;
export const SUMMARY_FILE = 'summary.json';
export const REPORT_FILE = 'report.html';

const frameFile = (index: number): string => `frames/${String(index).padStart(4, '0')}.vtu`;

/** Every file that a run of this scenario may write. */
export function filesOf(data: ScenarioData): string[] {
  const { measures, stages } = data;
  const frames = Array.from({ length: stages.length * FRAMES_PER_STAGE + 2 }, (_, index) => frameFile(index));
  const curves = Object.keys(measures).map((name) => `${name}.csv`);
  const parts = exportsOf(data).map(({ file }) => file);
  const sheets = stages.map((_, index) => storedFile(index));
  return [
    SUMMARY_FILE,
    REPORT_FILE,
    'history.csv',
    'final.vtu',
    'frames.pvd',
    ...curves,
    ...parts,
    ...sheets,
    ...frames,
  ];
}

export class Output {
  private readonly files: string[] = [];
  private readonly frames: { readonly time: number; readonly file: string }[] = [];
  private lastFrame = '';

  /** @param write without it nothing is written, nor made */
  constructor(
    private readonly write: WriteFile | undefined,
    private readonly limitCurve: LimitCurve | undefined,
    private readonly reporter: Reporter | undefined,
  ) {}

  save(): { files: readonly string[]; frames: Output['frames']; report: unknown } {
    return { files: this.files, frames: this.frames, report: this.reporter?.save() };
  }

  /** The files themselves are still where they were written. */
  restore({ files, frames, report }: ReturnType<Output['save']>, sheet: Sheet, contactForces: readonly Vec2[]): void {
    if (!this.write) return;
    const grid = gridOf(sheet, contactForces, this.limitCurve);
    this.files.push(...files);
    this.frames.push(...frames);
    this.lastFrame = writeVtu(grid);
    this.reporter?.restore(report, sheet, grid);
  }

  frame(occasion: Occasion, moment: Pick<IntervalEnd, 'sheet' | 'contactForces'>): void {
    const { time } = occasion;
    if (!this.write || this.frames.at(-1)?.time === time) return;
    const file = frameFile(this.frames.length);
    const grid = gridOf(moment.sheet(), moment.contactForces(), this.limitCurve);
    this.reporter?.frame(occasion, moment.sheet(), grid);
    this.lastFrame = writeVtu(grid);
    this.frames.push({ time, file });
    this.file(file, this.lastFrame);
  }

  stored(stage: number, content: () => Uint8Array): void {
    if (this.write) this.file(storedFile(stage), content());
  }

  table(name: string, table: NumberTable): void {
    this.file(`${name}.csv`, writeCsv(table));
    this.reporter?.table(name, table);
  }

  /** The exports that are due after this stage. */
  parts(data: ScenarioData, finished: number, sheet: Sheet): void {
    for (const { file, stage, contentOf } of exportsOf(data)) {
      if (this.write && stage === finished) this.file(file, contentOf(sheet));
    }
  }

  finish(figures: Omit<Summary, 'files'>, history: NumberTable): Summary {
    this.file('history.csv', writeCsv(history));
    if (this.reporter) this.file(REPORT_FILE, this.reporter.html(figures, history));
    if (this.frames.length > 0) {
      this.file('final.vtu', this.lastFrame);
      this.file('frames.pvd', writePvd(this.frames));
    }
    const summary = { ...figures, files: this.files.toSorted() };
    this.write?.(SUMMARY_FILE, `${JSON.stringify(summary, undefined, 2)}\n`);
    return summary;
  }

  private file(name: string, content: string | Uint8Array): void {
    if (!this.write) return;
    this.write(name, content);
    this.files.push(name);
  }
}
