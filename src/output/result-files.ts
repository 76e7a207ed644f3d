/** The files of a run. */
import type { Content } from '../formats/chunks.ts';
import { type NumberTable, writeCsv } from '../formats/csv.ts';
import { type HexahedralGrid, writePvd, writeVtu } from '../formats/vtu.ts';
import { range } from '../geometry/lists.ts';
import type { Pose } from '../measures/measure.ts';
import { type Plan, present } from '../run/plan.ts';
import type { Histories, Results } from '../run/results.ts';
import type { Records } from '../run/summarise.ts';
import type { Figures, Summary } from '../run/summary.ts';
import { loadingStages, sheetStages } from '../scenario/stage.ts';
import { storedFile, writeStored } from '../setup/stored-sheet.ts';
import type { Structure } from '../setup/structure/structure.ts';
import type { Picture } from '../solvers/implicit/analysis.ts';
import { FRAMES_PER_STAGE } from '../stages/explicit/run.ts';
import type { FormingRecord, ShowFrame } from '../stages/record/forming.ts';
import { exportPart } from './exports.ts';
import { gridOf } from './fields.ts';
import type { RunReport } from './report/run-report.ts';
import { structureVtu } from './structure-grid.ts';

/** Takes a file by its path in the results, with `/` between folders. */
export type WriteFile = (name: string, content: Content) => void;

export const SUMMARY_FILE = 'summary.json';
const REPORT_FILE = 'report.html';
const HISTORY_FILE = 'history.csv';
const FINAL_FILE = 'final.vtu';
/** Where forming has taken the usual names, the structural stages have these. The page is the report once more. */
const AFTER_FORMING = { page: 'structure.html', history: 'structure.csv' };

const frameFile = (index: number): string => `frames/${String(index).padStart(4, '0')}.vtu`;
const stageFile = (stage: number): string => `stage-${stage}.vtu`;

function structuralFiles({ scenario, setup, structure }: Plan): string[] {
  const stages = loadingStages(scenario).map(({ index }) => stageFile(index));
  return setup && structure ? [...Object.values(AFTER_FORMING), ...stages] : stages;
}

/** Every file that a run of this plan may write. */
export function filesOf(plan: Plan): string[] {
  const { scenario, setup, measures, exports } = plan;
  const stages = sheetStages(scenario);
  const curves = measures.map(({ name }) => `${name}.csv`);
  const clash = structuralFiles(plan).find((name) => curves.some((curve) => curve.toLowerCase() === name));
  if (clash) scenario.refuse(['measures'], `one would be written to ${clash}, which the structure needs. Rename it.`);
  return [
    SUMMARY_FILE,
    REPORT_FILE,
    HISTORY_FILE,
    FINAL_FILE,
    ...curves,
    ...exports.map(({ file }) => file),
    ...stages.map((_, index) => storedFile(index)),
    ...(setup ? ['frames.pvd', ...range(stages.length * FRAMES_PER_STAGE + 2).map(frameFile)] : []),
    ...structuralFiles(plan),
  ];
}

interface Saved {
  readonly files: readonly string[];
  readonly frames: readonly { readonly time: number; readonly file: string }[];
  readonly report: ReturnType<RunReport['save']>;
}

export class ResultFiles implements Results {
  private files = new Set<string>();
  private frames: Saved['frames'] = [];

  /** @param makeRoom is called while a frame is made, which is when a run takes the most memory */
  constructor(
    private readonly plan: Plan,
    private readonly write: WriteFile,
    private readonly report: RunReport,
    private readonly makeRoom?: () => void,
  ) {}

  save(): Saved {
    return { files: [...this.files], frames: this.frames, report: this.report.save() };
  }

  restore({ files, frames, report }: Saved, pose?: Pose): void {
    this.files = new Set(files);
    this.frames = frames;
    const latest = pose && { sheet: pose.sheet, grid: this.gridOf(pose) };
    this.report.restore(report, latest);
  }

  readonly frame: ShowFrame = (occasion, poseOf) => {
    const { time } = occasion;
    if (this.frames.at(-1)?.time === time) return;
    const [file, pose] = [frameFile(this.frames.length), poseOf()];
    this.makeRoom?.();
    const grid = this.gridOf(pose);
    this.makeRoom?.();
    this.report.frame(occasion, pose.sheet, grid);
    this.frames = [...this.frames, { time, file }];
    this.file(file, writeVtu(grid));
  };

  table(name: string, table: NumberTable): void {
    this.file(`${name}.csv`, writeCsv(table));
    this.report.table(name, table);
  }

  stageEnd(index: number, { setup, sheet, history, heldForces, warnings }: FormingRecord): void {
    for (const { name, data, file, stage } of this.plan.exports) {
      if (stage === index) this.file(file, exportPart(sheet, data, setup.scenario.data.title ?? name));
    }
    if (history.last)
      this.file(storedFile(index), writeStored(setup, index, sheet, history.last, heldForces, warnings));
  }

  pictures(index: number, { surface }: Structure, pictures: readonly Picture[]): void {
    if (pictures.length === 0) return;
    const vtu = [...structureVtu(surface, pictures)];
    this.file(stageFile(index), vtu);
    if (!this.plan.setup) this.file(FINAL_FILE, vtu);
    this.report.pictures(index, surface, pictures);
  }

  finish(figures: Figures, { forming, loading }: Histories, { forming: last, structure }: Records): Summary {
    const html = this.report.html(figures, forming, structure?.outcomes ?? []);
    this.file(REPORT_FILE, html());
    this.file(HISTORY_FILE, writeCsv(present(forming ?? loading)));
    if (forming && loading) {
      this.file(AFTER_FORMING.page, html());
      this.file(AFTER_FORMING.history, writeCsv(loading));
    }
    if (last && this.frames.length > 0) {
      this.file(FINAL_FILE, writeVtu(this.gridOf(last)));
      this.file('frames.pvd', writePvd(this.frames));
    }
    const [files, structural] = [[...this.files].sort(), structuralFiles(this.plan)];
    const formed = figures.forming && { ...figures.forming, files: files.filter((name) => !structural.includes(name)) };
    const summary = { ...figures, ...(formed && { forming: formed }), files };
    this.write(SUMMARY_FILE, `${JSON.stringify(summary, undefined, 2)}\n`);
    return summary;
  }

  private gridOf({ sheet, contactForces }: Pose): HexahedralGrid {
    return gridOf(sheet, contactForces, this.plan.setup?.limitCurve);
  }

  private file(name: string, content: Content): void {
    this.write(name, content);
    this.files.add(name);
  }
}
