/** How many steps a stage takes. */
import { largest, smallest, sum } from '../../geometry/lists.ts';
import { length } from '../../geometry/vectors.ts';
import type { Material } from '../../materials/material.ts';
import { centreTangents } from '../../mesh/mesh.ts';
import { addedKineticOf, PHYSICS } from '../../physics/catalogue.ts';
import { hasStroke } from '../../physics/process.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { SETTLED_STROKE } from './quality.ts';
import type { Sample } from './samples.ts';
import type { ExplicitStage } from './stage.ts';

/**
 * The mean speed of the tools over the speed at which inertia alone would make the sheet yield. With scaled mass, a
 * wave crosses about an element a step, so that speed is √(yield stress / E) elements a step.
 */
const SPEED_RATIO = 0.023;
/** Short strokes still need time for waves to cross the blank many times. */
const FEWEST_STEPS = 8000;
/** Steps are added to hold kinetic over internal energy at this, but at most so many for each one planned. */
const KINETIC_AIM = 0.035;
const SLOWEST = 20;
/** The history has a row for each interval. */
export const INTERVALS = 100;

/** MPa. The modulus that limits the step. */
const stiffnessOf = (material: Material, stage: ExplicitStage): number =>
  material.youngsModulus + sum(PHYSICS.map((each) => each.addedModulus?.(material, stage) ?? 0));

/** The width across each element's narrower direction, in the blank. */
function elementWidths({ mesh }: Sheet): number[] {
  return mesh.cells.map((quad) => {
    const { a1, a2, area } = centreTangents(mesh, quad);
    return area / (2 * Math.max(Math.hypot(...a1), Math.hypot(...a2)));
  });
}

/** For a quasi-static stage: the count if `slowdown` adds none. */
export function stepCount(sheet: Sheet, stage: ExplicitStage): number {
  if (stage.steps !== undefined) return stage.steps;
  const travel = largest([
    // How far a pressure moves the sheet is not known beforehand. A dome bursts at about a third of its width.
    stage.pressure
      ? (2 / 3) * Math.min(stage.pressure.radius, largest(sheet.mesh.points.map((point) => Math.hypot(...point))))
      : 0,
    ...stage.tools.map((tool) => tool.pressing?.closingLimit ?? tool.path?.stroke ?? Math.abs(tool.travel)),
    ...stage.supports.map((support) => length(support.travel)),
  ]);
  // An element's scaled mass goes with the inverse square of its width.
  const widths = elementWidths(sheet);
  const width = Math.sqrt(widths.length / sum(widths.map((each) => each ** -2)));
  const yieldStrain = smallest(sheet.blocks.map(({ material }) => material.yieldStress / stiffnessOf(material, stage)));
  const ofModules = PHYSICS.flatMap((each) => each.steps?.(sheet, stage, width) ?? []);
  const quasiStatic =
    travel / (SPEED_RATIO * Math.sqrt(yieldStrain) * width) + sum(ofModules.map(({ added }) => added));
  const steps = Math.max(FEWEST_STEPS, Math.min(quasiStatic, ...ofModules.map(({ most }) => most)));
  return INTERVALS * Math.ceil(steps / INTERVALS);
}

/**
 * How many steps the next interval takes for each one planned. A sheet that only bends takes up far less energy than
 * one that is drawn, which no count made beforehand can know. More steps mean less scaled mass, and so less inertia.
 */
export function slowdown(stage: ExplicitStage, sample: Sample, before: number): number {
  const { stroke, energies } = sample;
  const internal = energies.internal + stage.earlierInternal;
  const isAutomatic = stage.steps === undefined && stage.massScaling === 'automatic' && hasStroke(stage);
  if (!isAutomatic || stroke < SETTLED_STROKE / 10 || internal <= 0) return 1;
  const aim = KINETIC_AIM * Math.max(1, SETTLED_STROKE / stroke);
  const wanted = before * Math.sqrt((addedKineticOf(sample) ?? energies.kinetic) / internal / aim);
  // The step grows slowly, since the masses follow it only some steps later.
  return Math.min(SLOWEST, 2 * before, Math.max(1, 0.98 * before, wanted));
}

/** For planning only. With true dynamics the kernels set the step as the run goes. */
export function expectedSteps(sheet: Sheet, stage: ExplicitStage): number {
  if (stage.massScaling === 'automatic') return stepCount(sheet, stage);
  const width = Math.min(smallest(elementWidths(sheet)), stage.massScaling === 'none' ? sheet.thickness : Infinity);
  const speed = largest(sheet.blocks.map(({ material }) => Math.sqrt(stiffnessOf(material, stage) / material.density)));
  return Math.max(stage.steps ?? INTERVALS, Math.ceil((1.8 * stage.duration * speed) / width));
}
