/** What a composite adds to the explicit solver: it is formed in its real time, and its dashpots have springs. */
import type { Table } from '../../compute/table.ts';
import { at, largest, range, sum } from '../../geometry/lists.ts';
import { spanOf } from '../../geometry/polygons.ts';
import { hasComposite, type Material, type Ply } from '../../materials/material.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { openingDuration } from './hold.ts';
import { type ExplicitStage, hasStroke } from './stage.ts';

/**
 * The longest time in which a dashpot relaxes its spring, as a share of the stage's duration: at rest, and at great
 * speed. That must be shorter, since what is fast is brief: a mould squeezes the sheet in a fiftieth of the time.
 */
const RELAXATION = { atRest: 2e-3, atSpeed: 2e-4 };
/** As in `shaders/elements/shared/inertia.wgsl`. */
const MARGIN = 1.3;
/** mm/s² */
const STANDARD_GRAVITY = 9806.65;
const [PERIODS, FALLS] = [4, 10];

/** N·mm. What the method has brought into a composite, and the real sheet does not have. */
export interface PlyEnergies {
  /** In the springs of the dashpots. */
  readonly springs: number;
  /** The kinetic energy of the mass beyond the true one. */
  readonly addedKinetic: number;
}

/** MPa */
function springOf({ eta0, etaInfinity }: Ply['viscosities']['membrane'], stage: ExplicitStage): number {
  return Math.max(eta0 / RELAXATION.atRest, etaInfinity / RELAXATION.atSpeed) / openingDuration(stage);
}

/** MPa. What limits the step. */
export function stiffnessOf({ youngsModulus, ply }: Material, stage: ExplicitStage): number {
  return youngsModulus + (ply ? springOf(ply.viscosities.membrane, stage) : 0);
}

/** With this many steps a composite has its true mass, and more would not lessen its inertia. */
export function stepsOfTrueMass({ blocks }: Sheet, stage: ExplicitStage, width: number): number {
  if (!hasComposite(blocks) || stage.isHold) return Infinity;
  const speeds = blocks.map(({ material }) => Math.sqrt((MARGIN * stiffnessOf(material, stage)) / material.density));
  return (stage.duration * largest(speeds)) / width;
}

/**
 * A stage without a stroke has no travel to plan by. The mass must let a composite follow its weight or its grippers:
 * the stage lasts some periods of the slowest bending of a cantilever of the blank's size, or some falls through that.
 */
export function stepsUnderLoad({ blocks, mesh, thickness }: Sheet, stage: ExplicitStage, width: number): number {
  const { material } = at(blocks, 0);
  if (!material.ply || stage.isHold || hasStroke(stage) || !(stage.gravity || stage.grippers?.length)) return 0;
  const size = spanOf([...mesh.points]);
  const stiffness = MARGIN * stiffnessOf(material, stage);
  // ω = 3.516 √(EI / ρA) / L², and a wave crosses an element in a step.
  const period = ((2 * Math.PI) / 3.516) * size ** 2 * Math.sqrt((12 * stiffness) / material.ply.bendingModulus);
  const fall = Math.sqrt((2 * size * stiffness) / (STANDARD_GRAVITY * material.density));
  return Math.min((PERIODS * period) / thickness, stage.gravity ? FALLS * fall : Infinity) / width;
}

/** Where a stage is given more steps than planned, the springs stiffen with them, and their error falls. */
export function withSprings(sheet: Sheet, stage: ExplicitStage, plannedSteps: () => number): Sheet {
  if (!hasComposite(sheet.blocks)) return sheet;
  const refinement = stage.massScaling === 'automatic' && stage.steps ? Math.max(1, stage.steps / plannedSteps()) : 1;
  const blocks = sheet.blocks.map((block) => {
    const { ply, parameters } = block.material;
    if (!ply) return block;
    const springs = {
      membraneSpring: refinement * springOf(ply.viscosities.membrane, stage),
      bendingSpring: refinement * springOf(ply.viscosities.bending, stage),
    };
    return { ...block, material: { ...block.material, parameters: { ...parameters, ...springs } } };
  });
  return { ...sheet, blocks };
}

/** From the device's tables; undefined for a metal. */
export function plyEnergies(nodePairs: Table, elements: readonly Table[]): PlyEnergies | undefined {
  if (!elements.every(({ layout }) => layout.columns.includes('hourglass.springEnergy'))) return undefined;
  const added = ['position', 'director'].map((part, k) => {
    const velocities = range(3).map((axis) => nodePairs.column(`motion.velocity.${part}[${axis}]`));
    const squares = range(nodePairs.rows).map((row) => sum(velocities.map((each) => at(each, row) ** 2)));
    // The node pairs' masses, since grippers and contact between plies add to those of the elements.
    const scaled = nodePairs
      .column(`inertia.masses[${k}]`)
      .reduce((total, mass, row) => total + mass * at(squares, row), 0);
    const real = elements.flatMap((table) => {
      const masses = table.column('reference.mass');
      return range(4).map((corner) =>
        table
          .column(`nodePairs[${corner}]`)
          .reduce((total, nodePair, row) => total + (at(masses, row) / 4) * at(squares, nodePair), 0),
      );
    });
    return 0.5 * (scaled - sum(real));
  });
  return { springs: sum(elements.map((table) => table.sum('hourglass.springEnergy'))), addedKinetic: sum(added) };
}
