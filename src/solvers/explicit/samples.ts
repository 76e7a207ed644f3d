/** A row of the history: forces and energies of the modelled part, from the tallies of one interval. */
import { at, range, sum } from '../../geometry/lists.ts';
import { PackedList, VEC2 } from '../../geometry/packed-list.ts';
import { toVec3, type Vec2, type Vec3 } from '../../geometry/vectors.ts';
import { nodeAreas } from '../../sheet/shape.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import type { SampleParts } from '../../physics/figures.ts';
import { processTime, solverTime } from '../../physics/hold.ts';
import type { Snapshot } from './snapshot.ts';
import type { ExplicitStage } from './stage.ts';

/** N·mm, since the start of the stage. The first two are put in; the others are where that went. */
export interface Energies {
  /** The work of tools, driven supports and pressure. */
  readonly external: number;
  /** The kinetic energy that the sheet started with, and that came with added mass. */
  readonly addedMass: number;
  readonly internal: number;
  /** Stored and dissipated. */
  readonly hourglass: number;
  readonly kinetic: number;
  readonly friction: number;
  /** Lost where nodes strike a tool, and to the drag at the end of a stroke. */
  readonly impact: number;
}

export interface Sample extends SampleParts {
  readonly step: number;
  readonly time: number;
  /** The share of the stroke that is done. */
  readonly stroke: number;
  readonly pressure: number;
  /** Forces are means over the interval. A tool's force is the one that resists its travel. */
  readonly tools: readonly { readonly travel: number; readonly force: number }[];
  /** The force of each support on the sheet. */
  readonly supports: readonly Vec3[];
  readonly energies: Energies;
  /** The deepest at any node and step of the interval, mm. */
  readonly penetration: number;
}

export function kineticEnergy({ nodePairs, motion }: Snapshot): number {
  let energy = 0;
  ['position', 'director'].forEach((part, k) => {
    const masses = nodePairs.column(`inertia.masses[${k}]`);
    for (const axis of range(3)) {
      motion.column(`motion.velocity.${part}[${axis}]`).forEach((v, row) => (energy += 0.5 * at(masses, row) * v * v));
    }
  });
  return energy;
}

/** @param before the sample of the interval before; none for the start of the stage */
export function sampleOf(snapshot: Snapshot, stage: ExplicitStage, before?: Sample): Sample {
  const { step, time, stroke, nodePairs, elementTallies, tools } = snapshot;
  const perTime = before ? 1 / (time - solverTime(stage, before.time)) : 0;
  const total = (energy: keyof Energies, ...parts: number[]): number => (before?.energies[energy] ?? 0) + sum(parts);
  const ofElements = (field: string): number[] => elementTallies.map((table) => table.sum(field));
  return {
    step,
    time: processTime(stage, time),
    stroke,
    pressure: stage.pressure ? stage.pressure.start + stroke * (stage.pressure.end - stage.pressure.start) : 0,
    tools: range(tools.rows).map((tool) => ({
      travel: tools.number(tool, 'press.travel'),
      force: tools.number(tool, 'press.impulse') * perTime,
    })),
    supports: stage.supports.map(({ nodePairs: rows, held }) => {
      const impulse = (axis: number): number =>
        sum(rows.map((row) => nodePairs.number(row, `tally.supportImpulse[${axis}]`)));
      return toVec3(held.map((isHeld, axis) => (isHeld ? impulse(axis) * perTime : 0)));
    }),
    energies: {
      external: total(
        'external',
        nodePairs.sum('tally.toolWork'),
        nodePairs.sum('tally.supportWork'),
        ...ofElements('tally.loadWork'),
      ),
      addedMass: snapshot.addedEnergy,
      internal: total('internal', ...ofElements('tally.materialWork')),
      hourglass: total('hourglass', ...ofElements('tally.hourglassWork')),
      kinetic: kineticEnergy(snapshot),
      friction: total('friction', nodePairs.sum('tally.frictionLoss')),
      impact: total('impact', nodePairs.sum('tally.impactLoss')),
    },
    penetration: nodePairs.max('tally.deepestPenetration'),
    ...snapshot.ofModules,
  };
}

/**
 * N. For each node pair, on its bottom and its top node. A hanging node gets its share back from its edge's ends.
 * @param impulses the node pairs' `tally.normalImpulse`, row after row
 */
export function contactForcesOf(impulses: Float64Array, sheet: Sheet, perTime: number): PackedList<Vec2> {
  const { hanging = [] } = sheet.mesh;
  const [bottom, top] = [-1, 1].map((zeta, face) => {
    const forces = Float64Array.from(
      { length: sheet.positions.length },
      (_, row) => at(impulses, 2 * row + face) * perTime,
    );
    if (hanging.length === 0) return forces;
    const areas = nodeAreas(sheet, zeta);
    const borne = [...areas];
    for (const [point, ...ends] of hanging) for (const end of ends) borne[end] = at(borne, end) + at(areas, point) / 2;
    const pressures = forces.map((force, nodePair) => force / at(borne, nodePair));
    for (const [point, from, to] of hanging) pressures[point] = (at(pressures, from) + at(pressures, to)) / 2;
    return pressures.map((pressure, nodePair) => pressure * at(areas, nodePair));
  }) as [Float64Array, Float64Array];
  return PackedList.filled(VEC2, bottom.length, (nodePair) => [at(bottom, nodePair), at(top, nodePair)]);
}
