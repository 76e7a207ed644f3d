/** From the `cuts` of a trim stage to checked curves. */
import { z } from 'zod';
import { readOutline } from '../../formats/outline-files.ts';
import { rounded } from '../../formats/text.ts';
import { at } from '../../geometry/lists.ts';
import { apart, circlePoints, findCrossing, type Loop, spanOf } from '../../geometry/polygons.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import { byType, list, object, oneOf, positive, quantity, text } from '../../input/fields.ts';
import { Curve, PLANE_AXES } from '../../sheet/remesh/curve.ts';
import type { Keep } from '../../sheet/remesh/pieces.ts';
import type { KeyPath } from '../../input/document.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { MIRRORED_AXES } from '../../mesh/mesh.ts';
import { drawPolygon, millimetresIn, placeText, SAME_POINT } from '../../setup/blank/outline.ts';

const size = positive('length');
const distance = quantity('length');
const centre = list(distance, 2, 2).default([0, 0]);

const curveSchema = byType([
  object({ type: z.literal('circle'), diameter: size, centre }),
  object({
    type: z.literal('rectangle'),
    length: size,
    width: size,
    cornerRadius: quantity('length', { from: 0 }).default(0),
    centre,
  }),
  object({ type: z.literal('polyline'), points: list(list(distance, 2, 3), 2, 100_000) }),
  object({
    type: z.literal('file'),
    file: text,
    layer: text.optional(),
    unit: oneOf(['um', 'mm', 'cm', 'm', 'in']).optional(),
  }),
]);

export const cutSchema = object({
  curve: curveSchema,
  keep: oneOf(['inside', 'outside', 'both']),
  along: oneOf(['x', 'y', 'z']).default('z'),
});

export type CutData = z.output<typeof cutSchema>;

/** Of the curve's span: how far a symmetric curve may miss its mirror image. */
const ASYMMETRY = 5e-4;
/** So many points of a curve are compared with its mirror image, at most. */
const MIRROR_SAMPLES = 500;

export interface PlannedCut {
  readonly path: KeyPath;
  readonly curve: Curve;
  readonly keep: Keep;
}

type Shape<Type> = Extract<CutData['curve'], { type: Type }>;

function fileLoop(scenario: Scenario, path: KeyPath, { file, layer, unit }: Shape<'file'>): Loop {
  const data = scenario.read([...path, 'file'], file, (source) => readOutline(source, { layer }));
  for (const sentence of data.ignored) scenario.warn([...path, 'file'], `${file}: ${sentence}`);
  if (data.loops.length !== 1)
    scenario.refuse([...path, 'file'], `has ${data.loops.length} loops, but a cut takes one. Give each its own layer.`);
  const factor = unit ? millimetresIn(unit) : (data.unit ?? 1);
  return at(data.loops, 0).points.map(([u, v]) => [factor * u, factor * v]);
}

function rectangleLoop(scenario: Scenario, path: KeyPath, shape: Shape<'rectangle'>): Loop {
  const { length, width, cornerRadius, centre } = shape;
  if (cornerRadius > Math.min(length, width) / 2)
    scenario.refuse([...path, 'cornerRadius'], 'is more than half of a side. Lessen it.');
  const corner = (u: number, v: number): number[] => [
    at(centre, 0) + (u * length) / 2,
    at(centre, 1) + (v * width) / 2,
    cornerRadius,
  ];
  return drawPolygon(scenario, path, [corner(1, 1), corner(-1, 1), corner(-1, -1), corner(1, -1)]).points;
}

function drawn(scenario: Scenario, path: KeyPath, { curve, keep }: CutData): { points: Loop; isClosed: boolean } {
  if (curve.type === 'file') return { points: fileLoop(scenario, path, curve), isClosed: true };
  if (curve.type === 'rectangle') return { points: rectangleLoop(scenario, path, curve), isClosed: true };
  if (curve.type === 'circle')
    return { points: circlePoints([at(curve.centre, 0), at(curve.centre, 1)], curve.diameter / 2), isClosed: true };
  const points = curve.points.map(([u = 0, v = 0]): Vec2 => [u, v]);
  const [first, last] = [at(points, 0), at(points, points.length - 1)];
  if (points.length > 2 && apart(first, last) <= SAME_POINT * spanOf(points))
    return { points: drawPolygon(scenario, [...path, 'points'], curve.points.slice(0, -1)).points, isClosed: true };
  if (keep !== 'both') {
    const gap = `it ends at ${placeText(last)}, ${rounded(apart(first, last))} mm from its start`;
    scenario.refuse([...path, 'points'], `the curve is open: ${gap}. Repeat the first point, or slit with keep: both.`);
  }
  const roundedOff = curve.points.findIndex(([, , radius]) => radius);
  if (roundedOff >= 0) scenario.refuse([...path, 'points', roundedOff], 'only a closed curve takes radii. Remove it.');
  return { points, isClosed: false };
}

/** A curve may lie in the modelled part alone, and then stands for its mirror images too. */
function checkMirrored(scenario: Scenario, path: KeyPath, curve: Curve): void {
  const { symmetry } = scenario.data.blank;
  const [stride, tolerance] = [Math.ceil(curve.points.length / MIRROR_SAMPLES), ASYMMETRY * spanOf(curve.points)];
  PLANE_AXES[curve.along].forEach((axis, k) => {
    const crosses = [-1, 1].every((sign) => curve.points.some((point) => sign * at(point, k) > tolerance));
    if (!crosses || !MIRRORED_AXES[symmetry].some((each) => each === axis)) return;
    const lone = curve.points.find(
      ([u, v], i) => i % stride === 0 && Math.abs(curve.distanceTo(k === 0 ? [-u, v] : [u, -v])) > tolerance,
    );
    if (!lone) return;
    const problem = `breaks the blank's symmetry (${symmetry}): ${placeText(lone)} has no mirror image on it`;
    scenario.refuse(path, `${problem}. Centre the curve, or model more of the blank.`);
  });
}

export function planCuts(scenario: Scenario, index: number, given: Readonly<Record<string, CutData>>): PlannedCut[] {
  const cuts = Object.entries(given);
  if (cuts.length === 0) scenario.refuse(['stages', index, 'cuts'], 'is empty. Add a cut, or remove the stage.');
  return cuts.map(([name, data]) => {
    const path = ['stages', index, 'cuts', name];
    const refuse = (message: string): never => scenario.refuse([...path, 'curve'], message);
    const { points: all, isClosed } = drawn(scenario, [...path, 'curve'], data);
    const tolerance = SAME_POINT * spanOf(all);
    const following = (i: number): Vec2 | undefined => all[isClosed ? (i + 1) % all.length : i + 1];
    const points = all.filter((point, i) => apart(point, following(i) ?? [Infinity, 0]) > tolerance);
    const curve = new Curve(points, isClosed, data.along);
    if (points.length < 2 || !(curve.size > tolerance)) refuse('has no size. Check its points.');
    const crossing = isClosed ? findCrossing([points], tolerance / 2) : undefined;
    if (crossing) refuse(`crosses or touches itself at ${placeText(crossing.point)}. Check the order of its points.`);
    checkMirrored(scenario, [...path, 'curve'], curve);
    return { path, curve, keep: data.keep };
  });
}
