/** Springback compensation by displacement adjustment (Gan and Wagoner 2004): the tools move against the deviation. */
import { InputError } from '../formats/input-error.ts';
import { readMesh } from '../formats/mesh-files.ts';
import type { Plot } from '../formats/plot.ts';
import { percent, placeText } from '../formats/text.ts';
import { at, largest, sum } from '../geometry/lists.ts';
import { isInside } from '../geometry/polygons.ts';
import { add, diagonalOf, length, normalize, scale, subtract, toVec2, type Vec3 } from '../geometry/vectors.ts';
import type { Setup } from '../setup/setup.ts';
import { FreeMotions, heldUnknowns } from '../solvers/implicit/rigid-motion.ts';
import type { Page } from '../output/report/page.ts';
import { packFrame, type Scene } from '../output/report/scene.ts';
import { blaming } from '../input/document.ts';
import { type BlankMesh, MIRRORED_AXES } from '../mesh/mesh.ts';
import { nodeAreas, nodeOf } from '../sheet/shape.ts';
import type { NodePair, Sheet } from '../sheet/sheet.ts';
import { symmetrySupports } from '../sheet/supports.ts';
import { footprintOf } from '../setup/blank/meshing.ts';
import { oriented } from '../tools/repair/orient.ts';
import { repaired } from '../tools/repair/repair.ts';
import { skinOf } from '../tools/repair/skin.ts';
import { smoothed } from '../tools/repair/smoothing.ts';
import { shifted, smoothPoint, type Surface, type Triangle } from '../tools/surface.ts';
import { towardsSheet } from '../tools/tool.ts';
import { morphTool, undercutOf } from './morph-tool.ts';
import { fittedMorph, type Handle, type Morph, type MorphShape } from './morph.ts';
import { type Foot, footFinder } from './nearest.ts';
import { DeadEnd, type Method, type Miss, type Proposal, type Run } from './optimise.ts';
import { binderNotes, checkPress, movedPress, toolFile } from './press.ts';
import type { CompensationGoal } from './schema.ts';
import type { Study } from './sweep.ts';

const FACES = { bottom: -1, middle: 0, top: 1 };
/** The default reach of the smoothing: as a share of the blank's diagonal, and at least so many elements. */
const REACH = { share: 1 / 30, elements: 2 };
/** A tool's facet may cut across a bend that the compensation adds by this share of the thickness. */
const CHORD_ERROR = 0.01;
/** The shares of a correction that are tried. The first that leaves no undercut is taken. */
const SHARES = [1, 0.7, 0.4, 0.2];
const TARGET_SHARP_ANGLE = (35 * Math.PI) / 180;

/** A released part in its best fit to the target. Each list is by node pair. */
interface Fitted {
  readonly mesh: BlankMesh;
  readonly released: readonly Vec3[];
  /** Where each should be. */
  readonly wanted: readonly Vec3[];
  /** Along the target's normal, positive above it. Zero where the part is not judged. */
  readonly deviations: readonly number[];
  readonly handles: readonly Handle[];
}

function surfaceOf({ mesh, positions }: Sheet, zeta: number): Surface {
  const normalAt = (nodePair: number): Vec3 => normalize(at(positions, nodePair).director);
  const triangle = (a: number, b: number, c: number): Triangle => ({
    vertices: [a, b, c],
    normals: [normalAt(a), normalAt(b), normalAt(c)],
  });
  const triangles = mesh.cells.flatMap(([a, b, c, d]) => [triangle(a, b, c), triangle(a, c, d)]);
  return { vertices: positions.map((nodePair) => nodeOf(nodePair, zeta)), triangles };
}

function readTarget({ document }: Study, { scenario: { sources } }: Setup, file: string): Surface {
  return blaming(document, ['optimise', 'target', 'file'], () => {
    const { facets } = skinOf(readMesh(sources.bytes(file, document.file), sources.bytes));
    if (facets.corners.length === 0 || diagonalOf(facets.points) === 0)
      throw new InputError(`${file} has no faces. Give shells or triangles.`);
    return smoothed(oriented(repaired(facets), 1).facets, TARGET_SHARP_ANGLE);
  });
}

export class CompensationMethod implements Method {
  readonly subject = 'Deviation from the target';
  readonly files: readonly string[];
  private readonly shape: MorphShape;
  private readonly zeta: number;
  private readonly fitted: Fitted[] = [];
  private readonly warnings: string[];
  /** Finds the foot on a target from a file. */
  private readonly onGiven: ((point: Vec3) => Foot) | undefined;
  /** The part and the travels of the first run, whose closed press is the frame of all places here. */
  private start: { readonly part: Surface; readonly travels: readonly number[] } | undefined;
  /** All corrections so far, and by how much the latest run's press stands higher. */
  private morph: Morph = (point) => point;
  private lift = 0;

  constructor(
    study: Study,
    private readonly goal: CompensationGoal,
    private readonly first: Setup,
  ) {
    checkPress(first);
    const { scenario, tools, elementSize } = first;
    const isStraight = tools.every(({ isExtruded }) => isExtruded);
    const element = isStraight ? elementSize[0] : largest(elementSize);
    const usual = Math.max(REACH.share * diagonalOf(footprintOf(scenario).corners), REACH.elements * element);
    this.shape = { reach: goal.smoothing ?? usual, symmetry: scenario.data.blank.symmetry, isStraight };
    this.files = tools.map(({ name }) => toolFile(name));
    this.zeta = FACES[goal.target?.face ?? 'middle'];
    this.onGiven = goal.target && footFinder(readTarget(study, first, goal.target.file));
    this.warnings = binderNotes(first);
  }

  review({ setup, summary, sheetAfter }: Run): Miss {
    const last = setup.scenario.data.stages.length - 1;
    const [loaded, released] = [sheetAfter(last - 1), sheetAfter(last)];
    const travels = setup.tools.map(({ name }) => summary.tools[name]?.travel ?? NaN);
    const { part } = (this.start ??= { part: surfaceOf(loaded, this.zeta), travels });
    const onTarget = this.onGiven ?? footFinder(part);
    const onMoved = footFinder({ ...part, vertices: part.vertices.map(this.morph) });
    const positions = loaded.positions.map((nodePair) => subtract(nodeOf(nodePair, this.zeta), [0, 0, this.lift]));
    // Material slides over the tools from run to run. What counts is the place on the tools where it came to lie.
    const origins = positions.map((place) => {
      const { triangle, weights, aside } = onMoved(place);
      return add(smoothPoint(part, at(part.triangles, triangle), weights).point, aside);
    });
    const feet = origins.map(onTarget);
    const wanted = origins.map((origin, i) => subtract(origin, scale(at(feet, i).normal, at(feet, i).height)));
    // A hanging node lies on the chord of an edge, not on the tools.
    const hanging = new Set(loaded.mesh.hanging?.map(([nodePair]) => nodePair));
    const weights = nodeAreas(loaded, 0).map((area, i) =>
      !hanging.has(i) && this.isJudged(at(origins, i), at(feet, i)) ? area : 0,
    );
    if (weights.filter((weight) => weight > 0).length < 4)
      throw new DeadEnd('Hardly any of the part lies on the target, or "within". Both are in the closed press, in mm.');

    const nodePairsAt = (points: readonly Vec3[]): NodePair[] =>
      points.map((position, i) => ({ position, director: at(loaded.positions, i).director }));
    const free = new FreeMotions(nodePairsAt(wanted), heldUnknowns(symmetrySupports(loaded.mesh)));
    const sprung = nodePairsAt(released.positions.map((nodePair) => nodeOf(nodePair, this.zeta)));
    const fit = free.aligned(sprung, weights).map(({ position }) => position);
    const deviations = fit.map((point, i) => (at(weights, i) > 0 ? onTarget(point).height : 0));
    const handles = positions.map((place, i) => ({
      place,
      move: subtract(at(wanted, i), at(fit, i)),
      weight: at(weights, i),
    }));
    this.fitted.push({ mesh: loaded.mesh, released: fit, wanted, deviations, handles });
    const sizes = deviations.map(Math.abs);
    return { largest: largest(sizes), mean: sum(sizes.map((size, i) => size * at(weights, i))) / sum(weights) };
  }

  propose(): Proposal {
    const { first, shape, start, morph: earlier, goal } = this;
    const handles = this.fitted.at(-1)?.handles;
    if (!start || !handles) throw new Error('no run has been reviewed');
    const tolerance = CHORD_ERROR * first.sheet.thickness;
    const sheet = { before: start.part.vertices, facets: start.part.triangles.map(({ vertices }) => vertices) };
    const tools = first.tools.map(({ surface, side }, i) => ({
      closed: shifted(surface, scale(towardsSheet(side), at(start.travels, i))),
      towards: towardsSheet(side)[2],
    }));
    let undercut: Vec3 | undefined;
    for (const share of SHARES) {
      const step = fittedMorph(
        handles.map((handle) => ({ ...handle, move: scale(handle.move, share) })),
        shape,
      );
      const morph: Morph = (point) => step(earlier(point));
      const moved = tools.map(({ closed, towards }) => morphTool(closed, towards, morph, shape, tolerance));
      const found =
        undercutOf({ ...sheet, after: sheet.before.map(morph) }, 1, goal.draft, true) ??
        tools.map(({ towards }, i) => undercutOf(at(moved, i), towards, goal.draft, false)).find(Boolean);
      if (found) undercut = found;
      if (found) continue;
      if (undercut) {
        const cause = `more would undercut the wall at ${placeText(undercut)}`;
        this.warnings.push(`Run ${this.fitted.length + 1} got ${percent(share)} of its correction: ${cause}.`);
      }
      const proposal = movedPress(first, moved, start.travels);
      [this.morph, this.lift] = [morph, proposal.lift];
      return proposal;
    }
    throw new DeadEnd(
      `A correction would undercut the wall at ${placeText(undercut ?? [0, 0, 0])}. ` +
        'Open the wall, lessen the springback with more restraint, or form it in a further operation.',
    );
  }

  pictures(best: number): Pick<Page, 'plots' | 'scenes' | 'warnings'> {
    const shown = [...new Set([0, best])].map((i) => ({
      name: i > 0 ? `After: run ${i + 1}` : 'Before',
      ...at(this.fitted, i),
    }));
    const scenes = shown.map(({ name, mesh, released, wanted, deviations }): Scene => {
      const quads = [...mesh.cells.data];
      const fields = [{ name: 'Deviation', unit: 'mm', on: 'points', values: deviations, isSigned: true } as const];
      const overlay = { name: 'Target', points: wanted.flat(), quads };
      const frame = packFrame({ label: 'Released', points: released.flat(), quads, fields, overlay });
      return { name, mirrors: MIRRORED_AXES[mesh.symmetry], frames: [frame] };
    });
    return { scenes, plots: sectionPlots(shown), warnings: this.warnings };
  }

  private isJudged([x, y]: Vec3, { aside, height }: Foot): boolean {
    const within = this.goal.within?.map(toVec2);
    // On a bend the smooth surface's normal is not quite that of the facet, which leaves a little aside.
    const isCovered = !this.onGiven || length(aside) < 0.1 * Math.abs(height) + this.first.sheet.thickness / 2;
    return isCovered && (!within || isInside([within], [x, y]));
  }
}

/** Along the blank's x axis, if the mesh has a line there. */
function sectionPlots(parts: readonly (Fitted & { readonly name: string })[]): Plot[] {
  const lines = parts.map((part) => {
    const { points } = part.mesh;
    const nodePairs = points.flatMap(([, y], nodePair) => (Math.abs(y) < 1e-6 ? [nodePair] : []));
    return { ...part, nodePairs: nodePairs.sort((a, b) => at(points, a)[0] - at(points, b)[0]) };
  });
  const [first] = lines;
  if (!first || first.nodePairs.length < Math.sqrt(first.mesh.points.length) / 2) return [];
  const curve = (name: string, nodePairs: readonly number[], points: readonly Vec3[]): Plot['series'][number] => ({
    name,
    x: nodePairs.map((nodePair) => at(points, nodePair)[0]),
    y: nodePairs.map((nodePair) => at(points, nodePair)[2]),
  });
  const series = [
    ...lines.map(({ name, nodePairs, released }) => curve(name, nodePairs, released)),
    { ...curve('Target', first.nodePairs, first.wanted), style: 'dashed' as const },
  ];
  return [{ title: 'Section at y = 0', x: { label: 'x [mm]' }, y: { label: 'z [mm]' }, series, isToScale: true }];
}
