/** How far the rim has been drawn in. */
import { z } from 'zod';
import { lengthText } from '../../formats/terminal.ts';
import { at, largest } from '../../geometry/lists.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import { object } from '../../input/fields.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { DEGREES } from '../geometry/profile.ts';
import { ANGLES, aroundRim, radiusOf, rimPlot } from '../geometry/rim.ts';
import { commonKeys, measureKind, tableOf } from '../measure.ts';

/** How much nearer to the axis the rim's point has come that lay at each angle in the blank. */
export interface DrawIn {
  readonly type: 'draw-in';
  readonly angles: number[];
  readonly drawIn: number[];
  /** At 0, 45 and 90 degrees; but `diagonal` is at the corner if the blank has one. */
  readonly x: number;
  readonly diagonal: number;
  readonly y: number;
}

export function measureDrawIn(sheet: Sheet): DrawIn {
  const flat = (nodePair: number): Vec2 => at(sheet.mesh.points, nodePair);
  const drawInOf = (nodePair: number): number => Math.hypot(...flat(nodePair)) - radiusOf(sheet, nodePair);
  const drawIn = aroundRim(sheet, flat, drawInOf);
  const { points } = sheet.mesh;
  const [right, back] = [largest(points.map(([x]) => x)), largest(points.map(([, y]) => y))];
  const corner = points.findIndex(([x, y]) => x === right && y === back);
  const along = (angle: number): number => at(drawIn, ANGLES.indexOf(angle));
  const diagonal = corner < 0 ? along(45) : drawInOf(corner);
  return { type: 'draw-in', angles: [...ANGLES], drawIn, x: along(0), diagonal, y: along(90) };
}

export const drawIn = measureKind({
  schema: object({ type: z.literal('draw-in'), ...commonKeys }),
  shape: () => ({ drawIn: ['length'], x: 'length', diagonal: 'length', y: 'length' }),
  needsRim: true,
  take(_, { sheet }) {
    const value = measureDrawIn(sheet);
    return { value, table: tableOf({ 'angle [deg]': value.angles, 'draw-in [mm]': value.drawIn }) };
  },
  text: ({ x, diagonal, y }, name) => [
    `${name}: ${lengthText(x)} along x, ${lengthText(diagonal)} along the diagonal, ${lengthText(y)} along y`,
  ],
  labels: { x: { name: 'Along x' }, y: { name: 'Along y' }, diagonal: { name: 'Along the diagonal' } },
  plots({ angles, drawIn: y }, { name, scenario, bands }) {
    const { outline } = scenario.data.blank;
    const diagonal = outline?.type === 'rectangle' ? DEGREES * Math.atan2(outline.width, outline.length) : 45;
    const known = [...bands('.drawIn', angles), ...bands('', { x: 0, diagonal, y: 90 })];
    return [rimPlot('Draw-in', name, 'Draw-in [mm]', [{ name, x: angles, y }], known)];
  },
});
