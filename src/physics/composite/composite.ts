/** What a composite adds to an explicit stage: it is formed in its real time, and its dashpots have springs. */
import { at, largest, range, sum } from '../../geometry/lists.ts';
import { spanOf } from '../../geometry/polygons.ts';
import { hasComposite, type Material, type Ply } from '../../materials/material.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { openingDuration } from '../hold.ts';
import { named, type Physics, type Reading } from '../physics.ts';
import { hasStroke, isPulled, type Process } from '../process.ts';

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

/** MPa */
function springOf({ eta0, etaInfinity }: Ply['viscosities']['membrane'], process: Process): number {
  return Math.max(eta0 / RELAXATION.atRest, etaInfinity / RELAXATION.atSpeed) / openingDuration(process);
}

const addedModulus = ({ ply }: Material, process: Process): number =>
  ply ? springOf(ply.viscosities.membrane, process) : 0;

/** MPa. The modulus that the scaled mass is made for. */
const stiffnessOf = (material: Material, process: Process): number =>
  MARGIN * (material.youngsModulus + addedModulus(material, process));

/** With this many steps a composite has its true mass, and more would not lessen its inertia. */
function stepsOfTrueMass({ blocks }: Sheet, process: Process, width: number): number {
  if (!hasComposite(blocks) || process.isHold) return Infinity;
  const speeds = blocks.map(({ material }) => Math.sqrt(stiffnessOf(material, process) / material.density));
  return (process.duration * largest(speeds)) / width;
}

/**
 * A stage without a stroke has no travel to plan by. The mass must let a composite follow its weight or its grippers:
 * the stage lasts some periods of the slowest bending of a cantilever of the blank's size, or some falls through that.
 */
function stepsUnderLoad({ blocks, mesh, thickness }: Sheet, process: Process, width: number): number {
  const { material } = at(blocks, 0);
  if (!material.ply || process.isHold || hasStroke(process) || !isPulled(process)) return 0;
  const size = spanOf([...mesh.points]);
  const stiffness = stiffnessOf(material, process);
  // ω = 3.516 √(EI / ρA) / L², and a wave crosses an element in a step.
  const period = ((2 * Math.PI) / 3.516) * size ** 2 * Math.sqrt((12 * stiffness) / material.ply.bendingModulus);
  const fall = Math.sqrt((2 * size * stiffness) / (STANDARD_GRAVITY * material.density));
  return Math.min((PERIODS * period) / thickness, process.gravity ? FALLS * fall : Infinity) / width;
}

/** Where a stage is given more steps than planned, the springs stiffen with them, and their error falls. */
function withSprings(sheet: Sheet, process: Process, plannedSteps: () => number): Sheet {
  if (!hasComposite(sheet.blocks)) return sheet;
  const { massScaling, steps } = process;
  const refinement = massScaling === 'automatic' && steps ? Math.max(1, steps / plannedSteps()) : 1;
  const blocks = sheet.blocks.map((block) => {
    const { ply, parameters } = block.material;
    if (!ply) return block;
    const springs = {
      membraneSpring: refinement * springOf(ply.viscosities.membrane, process),
      bendingSpring: refinement * springOf(ply.viscosities.bending, process),
    };
    return { ...block, material: { ...block.material, parameters: { ...parameters, ...springs } } };
  });
  return { ...sheet, blocks };
}

/** N·mm. The kinetic energy of the node pairs' masses, less that of the true ones. */
function addedKinetic({ mesh, blocks }: Sheet, { motion, elements, watched }: Reading): number {
  const added = ['position', 'director'].map((part, k) => {
    const velocities = range(3).map((axis) => motion.column(`motion.velocity.${part}[${axis}]`));
    const squares = range(motion.rows).map((row) => sum(velocities.map((each) => at(each, row) ** 2)));
    // The node pairs' masses, since grippers and contact between plies add to those of the elements.
    const scaled = named(watched, 'nodePairs')
      .column(`inertia.masses[${k}]`)
      .reduce((total, mass, row) => total + mass * at(squares, row), 0);
    const real = blocks.flatMap(({ first }, i) => {
      const masses = at(elements, i).column('reference.mass');
      return range(4).map((corner) =>
        masses.reduce(
          (total, mass, row) => total + (mass / 4) * at(squares, at(at(mesh.cells, first + row), corner)),
          0,
        ),
      );
    });
    return 0.5 * (scaled - sum(real));
  });
  return sum(added);
}

export const composite: Physics = {
  attach({ sheet }) {
    if (!hasComposite(sheet.blocks)) return undefined;
    const type = 'package::physics::composite::displacement_sum::DisplacementSum';
    return {
      // Each interval starts the sum anew.
      records: { nodePairs: { displacementSum: type } },
      hooks: { nodeMove: { shader: 'physics/composite/displacement_sum' } },
      sample: (reading) => ({
        ply: {
          springs: sum(reading.elements.map((table) => table.sum('hourglass.springEnergy'))),
          addedKinetic: addedKinetic(sheet, reading),
        },
      }),
    };
  },
  addedModulus,
  steps: (...planned) => ({ added: stepsUnderLoad(...planned), most: stepsOfTrueMass(...planned) }),
  prepare: withSprings,
  addedKinetic: ({ ply }) => ply?.addedKinetic,
  figures: {
    springRatio: {
      bound: 0.02,
      of: ({ samples, worstRatio }) =>
        samples.some(({ ply }) => ply) ? worstRatio(({ ply }) => ply?.springs ?? 0) : undefined,
      warning: (value, { excess, moreSteps }) =>
        `The viscous stress lags: the springs of the dashpots hold ${value} of internal energy. ${moreSteps(1.2 * excess)}`,
      // A composite is compacted, and keeps no volume.
      excuses: 'volumeChange',
    },
  },
};
