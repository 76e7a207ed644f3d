/** Every module of physics. Kernels of one phase, and functions of one hook, run in this order. */
import { beads } from './beads/beads.ts';
import { composite } from './composite/composite.ts';
import type { AddedFigures, QualityFigure, SampleParts } from './figures.ts';
import { grippers } from './grippers/attach.ts';
import { heat } from './heat/heat.ts';
import { pressure, weight } from './loads/loads.ts';
import type { Physics } from './physics.ts';
import { quadraticCells } from './quadratic-cells.ts';
import { sheetContact } from './sheet-contact/sheet-contact.ts';
import { toolContact } from './tool-contact/tool-contact.ts';

export const PHYSICS: readonly Physics[] = [
  quadraticCells,
  toolContact,
  beads,
  grippers,
  pressure,
  weight,
  composite,
  sheetContact,
  heat,
];

export const ADDED_FIGURES = Object.fromEntries(
  PHYSICS.flatMap(({ figures = {} }) => Object.entries(figures)),
) as Record<keyof AddedFigures, QualityFigure>;

/** N·mm. Undefined unless the sheet moves in its real time, so that only the inertia of added mass is an error. */
export const addedKineticOf = (sample: SampleParts): number | undefined =>
  PHYSICS.map((each) => each.addedKinetic?.(sample)).find((energy) => energy !== undefined);
