/** Follows a run, and makes its page. */
import type { NumberTable } from '../../formats/csv.ts';
import { baseName } from '../../formats/text.ts';
import type { HexahedralGrid } from '../../formats/vtu.ts';
import { at, itemsAt, largest, range, smallest } from '../../geometry/lists.ts';
import { centroid } from '../../geometry/polygons.ts';
import { distance, type Vec2 } from '../../geometry/vectors.ts';
import type { SourceDocument } from '../../input/document.ts';
import { hasComposite } from '../../materials/material.ts';
import type { Defect, Defects } from '../../measures/defects/defect.ts';
import { measureLaminate } from '../../measures/kinds/laminate.ts';
import type { Surface } from '../../mesh/surface.ts';
import type { Figures } from '../../run/summary.ts';
import type { StructuralScenario } from '../../scenario/scenario.ts';
import { centreTangents, type BlankMesh, MIRRORED_AXES } from '../../mesh/mesh.ts';
import { isRelease } from '../../scenario/stage.ts';
import { centreOf } from '../../sheet/shape.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import type { Occasion } from '../../measures/defects/inspector.ts';
import type { Plan } from '../../run/plan.ts';
import type { Picture } from '../../solvers/implicit/analysis.ts';
import type { Analysed } from '../../stages/record/structure.ts';
import { beadLines } from './bead-lines.ts';
import { pageChunks } from './document.ts';
import { type Extreme, findingsOf, type Observations, occasionText, verdictOf } from './findings.ts';
import { capitalised } from '../../formats/numbers.ts';
import type { Packed } from './packing.ts';
import type { Page, PageAssets } from './page.ts';
import { cellValues, formingPlots, type LastFrame } from './run-plots.ts';
import { runTables } from './run-tables.ts';
import { type Frame, FrameStore, type Mark, packFrame, type Scene } from './scene.ts';
import { sheetFrame } from './sheet-frame.ts';
import { loadingPlots, structureFrame } from './structure-parts.ts';
import { toolShapes, ToolTracker } from './tool-shapes.ts';

const DEFECT_LABELS = {
  limitCrossed: 'Crosses the forming limit',
  tear: 'Tear',
  wrinkles: 'Wrinkles',
  fold: 'Fold',
  crossing: 'Plies cross',
} as const;

/** The fields of the latest frame that the page's findings and its forming limit diagram are made from. */
const KEPT_FIELDS = ['thinning', 'shearAngle', 'majorStrain', 'minorStrain', 'formability', 'limitShare'];

interface Recorded {
  readonly frame: Frame<Packed>;
  /** Only the frames of a sheet have these. */
  readonly time?: number;
  readonly mesh?: BlankMesh;
}

interface Saved {
  readonly frames: FrameStore<Recorded>['entries'];
  readonly tables: Map<string, NumberTable>;
  readonly tools?: ReturnType<ToolTracker['save']>;
  readonly stage?: number;
  readonly limitShare: number;
  readonly springback?: Extreme;
}

const blankCentre = ({ points, cells }: BlankMesh, element: number): Vec2 =>
  centroid(itemsAt(points, at(cells, element)));

/** The element of `mesh` that has the same material as this one of `from`. None if that has been trimmed off. */
function sameElement(from: BlankMesh, element: number, mesh: BlankMesh): number | undefined {
  if (mesh === from) return element;
  const [x, y] = blankCentre(from, element);
  const distances = range(mesh.cells.length).map((each) => {
    const centre = blankCentre(mesh, each);
    return Math.hypot(centre[0] - x, centre[1] - y);
  });
  const nearest = distances.indexOf(smallest(distances));
  const sizeOf = (own: BlankMesh, each: number): number => Math.sqrt(centreTangents(own, at(own.cells, each)).area);
  return at(distances, nearest) < Math.max(sizeOf(from, element), sizeOf(mesh, nearest)) ? nearest : undefined;
}

/** A report is mailed, so it names files without the folders of the machine that made it. */
export const titleOf = ({ data, file }: StructuralScenario): string => data.title ?? baseName(file);

export function listingsOf({ file, text, settings }: SourceDocument): NonNullable<Page['listings']> {
  const changes = settings.length > 0 ? [{ name: 'Changed with --set', text: settings.join('\n') }] : [];
  return [...changes, { name: `Scenario: ${baseName(file)}`, text }];
}

/** All of the scene but its frames. */
export function emptyScene({ setup }: Plan): Scene {
  if (!setup) return { mirrors: [], frames: [] };
  const mirrors = MIRRORED_AXES[setup.sheet.mesh.symmetry];
  return { mirrors, tools: toolShapes(setup), lines: beadLines(setup), frames: [] };
}

export class RunReport {
  /** The page, once the run has ended. */
  page: Page | undefined;
  private readonly store = new FrameStore<Recorded>();
  private tables = new Map<string, NumberTable>();
  private readonly tracker?: ToolTracker;
  private latest: (LastFrame & { readonly stage: number }) | undefined;
  private limitShare = -Infinity;
  private springback: Extreme | undefined;

  /** @param onFrame gets each frame as it is made */
  constructor(
    private readonly plan: Plan,
    private readonly assets: PageAssets,
    private readonly onFrame?: (frame: Frame<Packed>) => void,
  ) {
    this.tracker = plan.setup && new ToolTracker(plan.setup);
  }

  frame(occasion: Occasion, sheet: Sheet, grid: HexahedralGrid): void {
    const { stages } = this.plan.scenario.data;
    const { stage, time } = occasion;
    const { type, press } = at(stages, stage);
    const when = !this.latest ? 'at the start' : press === 'driven' ? occasionText(occasion) : `after ${type}`;
    const plain = sheetFrame(grid, stages.length > 1 ? `Stage ${stage}: ${when}` : capitalised(when));
    const release = press === 'opened' ? this.release(sheet, plain) : {};
    const frame = packFrame({ ...plain, ...release, shifts: this.tracker?.shiftsAt(occasion) });
    if (stage !== this.latest?.stage) this.store.keepLatest();
    this.store.add({ frame, time, mesh: sheet.mesh });
    this.latest = {
      stage,
      sheet,
      grid: { cellFields: grid.cellFields.filter(({ name }) => KEPT_FIELDS.includes(name)) },
    };
    this.limitShare = Math.max(this.limitShare, largest(cellValues(grid, 'limitShare')));
    this.onFrame?.(frame);
  }

  pictures(stage: number, surface: Surface, pictures: readonly Picture[]): void {
    this.store.keepLatest();
    const shifts = this.plan.setup?.tools.map(() => null);
    // The view opens on the last frame, and the first mode matters most.
    for (const picture of pictures[0]?.kind === 'mode' ? pictures.toReversed() : pictures) {
      const frame = packFrame({ ...structureFrame(surface, stage, picture), shifts });
      this.store.add({ frame });
      this.onFrame?.(frame);
    }
  }

  save(): Saved {
    const { store, tables, tracker, latest, limitShare, springback } = this;
    return { frames: store.entries, tables, tools: tracker?.save(), stage: latest?.stage, limitShare, springback };
  }

  restore(saved: Saved, latest?: LastFrame): void {
    ({
      frames: this.store.entries,
      tables: this.tables,
      limitShare: this.limitShare,
      springback: this.springback,
    } = saved);
    if (saved.tools) this.tracker?.restore(saved.tools);
    this.latest = latest && saved.stage !== undefined ? { ...latest, stage: saved.stage } : undefined;
  }

  table(name: string, table: NumberTable): void {
    this.tables.set(name, table);
  }

  /**
   * @param history of the forming, if there was any
   * @returns a function that gives the page's text in pieces
   */
  html(figures: Figures, history: NumberTable | undefined, outcomes: readonly Analysed[]): () => Iterable<string> {
    const { plan, tables } = this;
    const ofForming =
      plan.setup && history ? formingPlots(plan, plan.setup, figures, { history, tables, last: this.latest }) : [];
    const frames = this.store.items.map((item) => ({ ...item.frame, marks: this.marks(item, figures) }));
    const page = {
      title: titleOf(plan.scenario),
      verdict: verdictOf(figures),
      findings: findingsOf(figures, plan.setup && this.observations()),
      warnings: figures.warnings,
      scenes: frames.length > 0 ? [{ ...emptyScene(plan), frames }] : [],
      plots: [...ofForming, ...loadingPlots(plan, outcomes)],
      tables: runTables(plan, figures),
      listings: listingsOf(plan.scenario.document),
    };
    this.page = page;
    return () => pageChunks(page, this.assets);
  }

  /** What the frame of a released sheet shows beside the usual: how far it has moved, and from where. */
  private release(sheet: Sheet, { fields, quads }: Frame): Partial<Frame> {
    const loaded = this.latest?.sheet.positions;
    if (loaded?.length !== sheet.positions.length) return {};
    const values = sheet.positions.map(({ position }, i) => distance(position, at(loaded, i).position));
    const value = largest(values);
    this.springback = { value, position: at(sheet.positions, values.indexOf(value)).position };
    return {
      fields: [...fields, { name: 'Springback', unit: 'mm', on: 'points', values }],
      overlay: { name: 'Before springback', quads, points: loaded.flatMap(({ position }) => position) },
    };
  }

  private observations(): Observations {
    const { latest, limitShare, springback } = this;
    const hasSpringbackStage = this.plan.scenario.data.stages.some(isRelease);
    const extreme = (field: string, sizeOf: (value: number) => number): Extreme | undefined => {
      const values = latest ? cellValues(latest.grid, field).map(sizeOf) : [];
      const [value, element] = [largest(values), values.indexOf(largest(values))];
      return latest && element >= 0 ? { value, position: centreOf(latest.sheet, element) } : undefined;
    };
    return {
      thinning: extreme('thinning', (share) => share),
      thickening: extreme('thinning', (share) => -share),
      shear: extreme('shearAngle', Math.abs),
      laminate: latest?.sheet.carried && hasComposite(latest.sheet.blocks) ? measureLaminate(latest.sheet) : undefined,
      limitShare: limitShare >= 0 ? limitShare : undefined,
      springback,
      hasSpringbackStage,
    };
  }

  /** A defect is marked from when it was first seen, and moves with the material. */
  private marks({ time, mesh }: Recorded, { defects, failure }: Figures): Mark[] {
    if (time === undefined || !mesh) return [];
    const items = this.store.items.flatMap((item) => (item.mesh ? [{ time: item.time ?? 0, mesh: item.mesh }] : []));
    const markOf = (label: string, defect: Defect | undefined): Mark[] => {
      const first = items.findIndex((item) => defect && item.time >= defect.time);
      const after = items[first];
      if (!defect || !after || time < after.time) return [];
      // Between two meshes there is no telling which of them the element's number is from.
      const isKnown = after.time === defect.time || items[first - 1]?.mesh === after.mesh;
      if (!isKnown) return time === after.time ? [{ label, position: defect.position }] : [];
      const element = sameElement(after.mesh, defect.element, mesh);
      return element === undefined ? [] : [{ label, element }];
    };
    const marks = Object.entries(DEFECT_LABELS).flatMap(([key, label]) => markOf(label, defects[key as keyof Defects]));
    const isLast = time === items.at(-1)?.time;
    return isLast && failure?.position
      ? [{ label: 'The run failed here', position: failure.position }, ...marks]
      : marks;
  }
}
