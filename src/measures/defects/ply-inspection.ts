/** Where a composite sheet has gone beyond what its model holds for. */
import { percent, placeText, rounded } from '../../formats/text.ts';
import { at, largest, smallest } from '../../geometry/lists.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import { fibreStates } from '../kinds/fibres.ts';
import { laminateState } from '../kinds/laminate.ts';
import { layersOf, withinLayer } from '../../sheet/layers.ts';
import { centreOf, thicknesses } from '../../sheet/shape.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import type { Defect } from './defect.ts';

/** K. A blank may start at the very end of its range, and f32 rounds that. */
const ROUNDING = 0.1;

export function foldWarning(position: readonly number[], time: number): string {
  return (
    `A fold passes through the sheet at ${placeText(position)}, from ${rounded(time)} s on. The sheet does not touch ` +
    'itself in this model, so the shape after that is wrong. Hold the blank back with grippers or a holder.'
  );
}

export function crossingWarning(ply: number, { position, time }: Defect): string {
  return (
    `Ply ${ply} passes through its neighbour at ${placeText(position)}, from ${rounded(time)} s on, so the shape after ` +
    'that is wrong. Use a smaller blank.elementSize, or hold the stack back so that it does not fold.'
  );
}

/** @param ranges °C, for each ply */
export function temperatureWarning(sheet: Sheet, ranges: readonly Vec2[], time: number): string | undefined {
  const { temperatures } = laminateState(sheet);
  for (const [i, layer] of temperatures ? layersOf(sheet).entries() : []) {
    const [[low, high], means] = [at(ranges, i), withinLayer(layer, temperatures?.mean ?? [])];
    const nodePair = means.findIndex((mean) => mean < low - ROUNDING || mean > high + ROUNDING);
    if (nodePair < 0) continue;
    const isCold = at(means, nodePair) < low;
    return (
      `Ply ${i + 1} ${isCold ? `cools below ${low}` : `warms above ${high}`} °C at ` +
      `${placeText(at(sheet.positions, layer.firstPoint + nodePair).position)}, by ${rounded(time)} s, and so leaves ` +
      `material.viscosityShift.range. Give a law that reaches further${isCold ? ', or material.freezing' : ''}.`
    );
  }
  return undefined;
}

export function compactionWarning(sheet: Sheet): string | undefined {
  const { leastThickness = 0 } = at(sheet.blocks, 0).material.ply ?? {};
  const thickness = thicknesses(sheet);
  const thinnest = smallest(thickness);
  if (thinnest >= leastThickness * sheet.thickness) return undefined;
  return (
    `The sheet is squeezed to less than ${percent(leastThickness)} of its thickness at ` +
    `${placeText(centreOf(sheet, thickness.indexOf(thinnest)))}, which the compaction law does not reach. ` +
    'Widen the gap between the tools there, or use smaller elements if it is a fold.'
  );
}

export function lockingNote(sheet: Sheet): string | undefined {
  const { lastShearAngle } = at(sheet.blocks, 0).material.ply ?? {};
  if (lastShearAngle === undefined) return undefined;
  const angles = fibreStates(sheet).map(({ shearAngle }) => Math.abs(shearAngle));
  if (largest(angles) <= lastShearAngle) return undefined;
  return (
    `The fabric shears by more than the ${rounded(lastShearAngle)}° at which its curve ends, first at ` +
    `${placeText(centreOf(sheet, angles.indexOf(largest(angles))))}. The curve's last slope is carried on there.`
  );
}
