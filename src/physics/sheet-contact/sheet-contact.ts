/** Contact between the plies of a stack. Its law is in `shaders/physics/sheet_contact/law.wgsl`. */
import type { Records } from '../../compute/layout.ts';
import type { Table } from '../../compute/table.ts';
import { at, largest } from '../../geometry/lists.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import { clamped, cornerWeights } from '../../mesh/walk.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { restoreCarried } from '../carried.ts';
import { type Attachment, MASSES_EVERY, named, type Physics } from '../physics.ts';
import { hasStroke, isPulled, type Process } from '../process.ts';
import { firstGuesses, Pairer, type Pairing } from './pairing.ts';

const PLIES = 'package::physics::sheet_contact::records';

/** In widths of an element: how far a node may slide from one pairing to the next, at the speed that it has. */
const SLIP_PER_BATCH = 0.05;
/** In steps. */
const [SHORTEST_BATCH, LONGEST_BATCH] = [32, 4096];

/** Both tables have a row for each node pair. The host writes the first, and the kernels the second. */
const PAIRING_RECORDS: Records = {
  pairing: { type: `${PLIES}::Pairing`, life: 'history', carried: ['nodePairs', 'area', 'tracked', 'slip'] },
  link: ['u32', 4],
};
const PAIR_RECORDS: Records = {
  pair: { type: `${PLIES}::Pair`, life: 'history', carried: ['bearing', 'spring', 'slipRate', 'gap'] },
  // The ballast of a step follows the forces of the step before.
  push: { type: `${PLIES}::Push`, life: 'history' },
  weight: { type: 'f32', count: 4, life: 'history' },
  exchange: `${PLIES}::Exchange`,
};

export const sheetContact: Physics = {
  attach({ process, sheet, table }) {
    const { plyContact } = process;
    if (!plyContact) return undefined;
    const pairings = table({ records: PAIRING_RECORDS }, sheet.positions.length);
    const pairs = table({ records: PAIR_RECORDS }, sheet.positions.length);
    firstGuesses(sheet).forEach((element, row) => pairings.set(row, 'pairing.tracked', element));
    restoreCarried(pairings, sheet);
    restoreCarried(pairs, sheet);
    const pairer = new Pairer(sheet);
    const pair = (positions: Sheet['positions']): Pairing[] => {
      const found = pairer.pair(positions, pairings.column('pairing.tracked'));
      setPairings(pairings, found, sheet);
      return found;
    };
    pair(sheet.positions);
    return {
      records: { stage: { between: `${PLIES}::Interface` } },
      fill: ({ stage }) => stage.set(0, 'between', { ...plyContact, backing: backingOf(process, sheet) }),
      tables: { pairings, pairs },
      conditions: { STACK: true },
      hooks: { nodeLoads: { shader: 'physics/sheet_contact/resting', reads: ['pairings', 'pairs'] } },
      kernels: kernelsOf(process),
      async beforeBatch(step, tables, now) {
        const onDevice = named(tables, 'pairings');
        // A checkpoint may have been put on the device since the last pairing.
        const [{ positions, velocities }] = await Promise.all([now(), onDevice.read(undefined, pairings)]);
        const steps = SLIP_PER_BATCH / (step * pairer.fastestSlip(pair(positions), positions, velocities));
        onDevice.write(pairings);
        return steps > SHORTEST_BATCH ? Math.min(LONGEST_BATCH, Math.floor(steps)) : SHORTEST_BATCH;
      },
      sample: ({ watched }) => ({ plyPenetration: named(watched, 'pairs').max('pair.penetration') }),
    };
  },
  figures: {
    plyPenetration: {
      bound: 0.1,
      of({ samples, thickness }) {
        const depths = samples.flatMap(({ plyPenetration }) => plyPenetration ?? []);
        return depths.length > 0 ? largest(depths) / thickness : undefined;
      },
      warning: (value, { refine, moreSteps }) =>
        `One ply has sunk into another by ${value} of its thickness. ${refine} Or: ${moreSteps(2)}`,
    },
  },
};

function kernelsOf(process: Process): Attachment['kernels'] {
  const perNodePair = { phase: 'beforeMove', over: 'nodePairs' } as const;
  const contact = {
    ...perNodePair,
    shader: 'physics/sheet_contact/contact',
    reads: ['nodePairs', 'stage', 'pairings'],
    writes: ['pairs'],
  };
  const ballast = {
    ...perNodePair,
    shader: 'physics/sheet_contact/ballast',
    reads: ['stage', 'pairings', 'pairs'],
    writes: ['nodePairs'],
    // Where a stage only presses a stack, more mass does no harm anywhere.
    conditions: { ONLY_PRESSED: !!process.isHold || !(hasStroke(process) || isPulled(process)) },
    every: MASSES_EVERY,
    isAlsoAtStart: true,
  };
  return process.massScaling === 'automatic' ? [ballast, contact] : [contact];
}

/** As in `struct Interface`. */
function backingOf({ tools, isHold }: Process, { layers = [], blocks }: Sheet): Vec2 {
  // The slowest mode of a chain of plies on a tool; and a tool that is pressed by a force, on all interfaces in series.
  const chain = ((2 * layers.length) / Math.PI) ** 2;
  const tool = tools.some(({ pressing }) => pressing) ? layers.length - 1 : 0;
  // The thickness swings too, unless its dashpot calms it. In a hold, that has long relaxed.
  const isCalmed = !isHold && blocks.every(({ material }) => material.ply?.viscosities.membrane.eta0);
  return [chain + tool, tool + (isCalmed ? 0 : 0.25)];
}

function setPairings(table: Table, pairings: readonly Pairing[], { mesh }: Sheet): void {
  const crowding = pairings.map(() => 0);
  const links = pairings.map((): number[] => []);
  pairings.forEach(({ element, at: place, area }, upper) => {
    if (area === 0) return;
    const weights = cornerWeights(clamped(place, 1));
    at(mesh.cells, element).forEach((nodePair, k) => {
      crowding[nodePair] = at(crowding, nodePair) + at(weights, k);
      at(links, nodePair).push(4 * upper + k);
    });
  });
  const put = (path: string, valueOf: (pairing: Pairing, k: number, row: number) => number): void =>
    table.fill(`pairing.${path}`, (row, k) => valueOf(at(pairings, row), k, row));
  const cornerOf = ({ element }: Pairing, k: number): number => at(at(mesh.cells, element), k);
  put('nodePairs', cornerOf);
  put('at', (pairing, k) => at(clamped(pairing.at, 1), k));
  put('crowding', (pairing, k) => Math.max(1, at(crowding, cornerOf(pairing, k))));
  for (const name of ['area', 'tracked', 'slip'] as const) put(name, (pairing) => pairing[name]);
  let count = 0;
  put('links', (_, __, row) => at(links, row).length);
  put('firstLink', (_, __, row) => (count += at(links, row).length) - at(links, row).length);
  const all = links.flat();
  table.fill('link', (row, k) => all[4 * row + k] ?? 0);
}
