/** The mesh of a composite blank, and what its tools may do to it. */
import type { ExplicitStage } from '../../solvers/explicit/stage.ts';
import { percent, rounded } from '../../formats/text.ts';
import { at, itemsAt, sum } from '../../geometry/lists.ts';
import { centroid, signedArea } from '../../geometry/polygons.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import { hasComposite } from '../../materials/material.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { meshAlongFibres } from '../../mesh/generate/along-fibres.ts';
import { alignmentOf, laidUp } from '../../sheet/lay-up.ts';
import { layersOf, plyOf } from '../../sheet/layers.ts';
import type { Patch } from '../../mesh/patch.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { gapBetween } from '../../tools/search/overlap.ts';
import { placeText } from './outline.ts';
import { blankShapeOf } from './shape.ts';

/** The default height of the imperfection, as a share of the thickness. */
const DEFAULT_IMPERFECTION = 0.01;
/** A mesh may differ from its outline by this share of the area. */
const AREA_ERROR = 0.02;
/** An element at the rim with less than this share of a whole one's area has folded, or needs far too much mass. */
const LEAST_AREA = 0.1;
/** A mesh from a file gets a warning if more than this share of it is askew to the fibres. */
const MOST_ASKEW = 0.25;

/** Undefined where the usual mesh serves: for a metal, from a file, and in a rectangle along the fibres. */
export function fibrePatchOf(scenario: Scenario, size: Vec2): Patch | undefined {
  const { fibreAngle = 0, outline } = scenario.data.blank;
  const shape = blankShapeOf(scenario);
  if (!scenario.material.membrane || 'file' in shape) return undefined;
  if (shape.plain?.type === 'rectangle' && fibreAngle % 90 === 0) return undefined;
  if (outline && 'meshAsCircle' in outline && outline.meshAsCircle !== undefined)
    scenario.refuse(['blank', 'outline', 'meshAsCircle'], "a composite's mesh is laid along its fibres. Remove this.");
  const { points, cells: quads } = meshAlongFibres(shape.loops, size, fibreAngle);
  const cells = quads.map((quad) => itemsAt(points, quad));
  const refuse = (message: string): never =>
    scenario.refuse(['blank', 'elementSize'], `${message}. Try ${rounded(size[0] / 2, 2)} mm.`);
  const folded = cells.find((cell) => signedArea(cell) < LEAST_AREA * size[0] * size[1]);
  if (folded) refuse(`is too large for the outline near ${placeText(centroid(folded))}`);
  if (Math.abs(sum(cells.map(signedArea)) / shape.area - 1) > AREA_ERROR) refuse('is too large to follow the outline');
  return { points: [...points], quads: [...quads] };
}

/** A metal sheet is left as it is. */
export function planLayUp(scenario: Scenario, flat: Sheet): Sheet {
  const { imperfection = DEFAULT_IMPERFECTION * flat.thickness, fibreAngle = 0, mesh: file } = scenario.data.blank;
  if (!scenario.material.membrane) return flat;
  if (imperfection > flat.thickness)
    scenario.refuse(['blank', 'imperfection'], 'is more than the thickness, and so no small seed. Check its unit.');
  const { mesh } = flat;
  const askew = mesh.cells.filter((quad) => !alignmentOf(mesh, quad, fibreAngle)[0]).length / mesh.cells.length;
  if (file && askew > MOST_ASKEW) {
    scenario.warn(
      ['blank', 'mesh'],
      `${percent(askew)} of the elements are askew to the fibres, so the sheet will shear too stiffly. ` +
        'Lay their edges along the fibres, or give an outline.',
    );
  }
  return laidUp(flat, imperfection);
}

/** Refuses flat faces that a stage moves closer than the compaction law reaches. The run itself watches the rest. */
export function checkGaps(scenario: Scenario, index: number, { tools }: ExplicitStage, sheet: Sheet): void {
  if (!hasComposite(sheet.blocks)) return;
  const plies = layersOf(sheet).map((layer) => plyOf(sheet, layer));
  const least = sum(
    plies.map(({ blocks, thickness }) => (at(blocks, 0).material.ply?.leastThickness ?? 0) * thickness),
  );
  const names = Object.keys(scenario.data.tools);
  const moved = tools
    .map((tool, i) => ({ ...tool, name: at(names, i) }))
    .filter(({ isAbsent, pressing, path }) => !isAbsent && !pressing && !path);
  for (const lower of moved.filter(({ side }) => side === 'below')) {
    for (const upper of moved.filter(({ side }) => side === 'above')) {
      const closing = lower.travel + upper.travel;
      const before = closing > 0 ? gapBetween(lower.surface, upper.surface) : Infinity;
      // Faces that start back to back hold no sheet between them.
      if (before < 0 || before - closing >= least) continue;
      const { name, travel } = upper.travel > lower.travel ? upper : lower;
      scenario.refuse(
        ['stages', index, 'move', name],
        `closes "${upper.name}" and "${lower.name}" to ${rounded(before - closing)} mm, but the compaction law ` +
          `reaches only ${rounded(least)} mm, ${percent(least / scenario.data.blank.thickness)} of the thickness. ` +
          `Move it by less than ${rounded(travel + before - closing - least, 5)} mm.`,
      );
    }
  }
}
