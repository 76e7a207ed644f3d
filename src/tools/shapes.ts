/** Parametric tools. Each is made as if it lay below the sheet, with its face in the plane z = 0. */
import { arc, line, revolve, type Surface } from './surface.ts';

export type Shape =
  | { readonly type: 'round-punch'; readonly diameter: number; readonly noseRadius: number }
  | {
      readonly type: 'round-die';
      readonly diameter: number;
      readonly shoulderRadius: number;
      readonly outerDiameter?: number;
    }
  | { readonly type: 'ring-holder'; readonly innerDiameter: number; readonly outerDiameter?: number };

/** How far flanges and walls must reach for the blank and the stroke. */
export interface Reach {
  readonly radius: number;
  readonly depth: number;
}

/** The smallest radius that the sheet is bent over, if there is one. */
export function bendRadius(shape: Shape): number | undefined {
  if (shape.type === 'round-punch') return shape.noseRadius;
  return shape.type === 'round-die' ? shape.shoulderRadius : undefined;
}

/** The radii between which the tool's face is flat. */
export function flatFace(shape: Shape, reach: Reach): readonly [number, number] {
  if (shape.type === 'round-punch') return [0, shape.diameter / 2 - shape.noseRadius];
  const inner = shape.type === 'round-die' ? shape.diameter / 2 + shape.shoulderRadius : shape.innerDiameter / 2;
  return [inner, shape.outerDiameter === undefined ? Math.max(reach.radius, 1.1 * inner) : shape.outerDiameter / 2];
}

export function shapeSurface(shape: Shape, reach: Reach): Surface {
  const [inner, outer] = flatFace(shape, reach);
  const radius = bendRadius(shape) ?? 0;
  const bottom = -(reach.depth + radius);
  const face = line([inner, 0], [outer, 0]);
  if (shape.type === 'round-punch') {
    const wall = outer + radius;
    return revolve([face, arc([outer, -radius], radius, Math.PI / 2, 0), line([wall, -radius], [wall, bottom])]);
  }
  const throat = inner - radius;
  const shoulder = radius > 0 ? arc([inner, -radius], radius, Math.PI, Math.PI / 2) : [];
  return revolve([line([throat, bottom], [throat, -radius]), shoulder, face]);
}
