/** Parametric tools. Each is made as if it lay below the sheet, with its face or crest in the plane z = 0. */
import { smallest } from '../../geometry/lists.ts';
import type { ShapedToolData, ToolData } from '../schema.ts';
import { type Mould, mouldRadius, mouldSurface } from './dome-moulds.ts';
import { profileStretches } from './profile.ts';
import { arc, line, type Stretch, type Surface } from '../surface.ts';
import { aroundRectangle, extrude, revolve } from './sweep.ts';

/** Punches, dies and holders: a flat face and a straight wall. */
export type WalledShape = Extract<ToolData, { type: `${'round' | 'ring' | 'rectangular' | 'channel'}-${string}` }>;

/** How far flanges and walls must reach for the blank and the stroke. */
export interface Reach {
  readonly radius: number;
  readonly depth: number;
}

/** A wall seen from above: all points at `radius` from the rectangle with the corners (±x, ±y). */
export interface Wall {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

export function isWalled(shape: ToolData): shape is WalledShape {
  return /^(round|ring|rectangular|channel)-/.test(shape.type);
}

/** Whether it is straight along y. */
export function isExtruded({ type }: ToolData): boolean {
  return type.startsWith('channel-') || type === 'cylinder' || type === 'extruded';
}

/** The smallest radius that the sheet is bent over, if there is one. */
export function bendRadius(shape: ToolData): number | undefined {
  if ('plate' in shape) return mouldRadius(shape);
  if ('noseRadius' in shape) return shape.noseRadius;
  if ('shoulderRadius' in shape) return shape.shoulderRadius;
  if ('radius' in shape) return shape.radius;
  const radii = 'profile' in shape ? shape.profile.map(([, , radius = 0]) => radius).filter(Boolean) : [];
  return radii.length > 0 ? smallest(radii) : undefined;
}

/** A channel's is that of its section at y = 0. */
export function wallOf(shape: WalledShape): Wall {
  if ('cornerRadius' in shape) {
    const radius = shape.cornerRadius;
    return { x: shape.length / 2 - radius, y: shape.width / 2 - radius, radius };
  }
  const across = 'width' in shape ? shape.width : 'diameter' in shape ? shape.diameter : shape.innerDiameter;
  return { x: 0, y: 0, radius: across / 2 };
}

function walledProfile(shape: WalledShape, reach: Reach): Stretch[] {
  const wall = wallOf(shape).radius;
  const radius = bendRadius(shape) ?? 0;
  const bottom = -(reach.depth + radius);
  if ('noseRadius' in shape) {
    const flat = wall - radius;
    return [
      line([0, 0], [flat, 0]),
      arc([flat, -radius], radius, Math.PI / 2, 0),
      line([wall, -radius], [wall, bottom]),
    ];
  }
  const inner = wall + radius;
  const across = 'outerDiameter' in shape ? shape.outerDiameter : 'outerWidth' in shape ? shape.outerWidth : undefined;
  const outer = across === undefined ? Math.max(reach.radius, 1.1 * inner) : across / 2;
  const shoulder = radius > 0 ? arc([inner, -radius], radius, Math.PI, Math.PI / 2) : [];
  return [line([wall, bottom], [wall, -radius]), shoulder, line([inner, 0], [outer, 0])];
}

function profileOf(shape: Exclude<ShapedToolData, Mould>, reach: Reach): Stretch[] {
  if (isWalled(shape)) return walledProfile(shape, reach);
  if ('profile' in shape) return profileStretches(shape.profile);
  return [arc([0, -shape.radius], shape.radius, Math.PI / 2, -Math.PI / 2)];
}

export function shapeSurface(shape: ShapedToolData, reach: Reach): Surface {
  if ('plate' in shape) return mouldSurface(shape);
  const profile = profileOf(shape, reach);
  if (isExtruded(shape)) return extrude(profile, reach.radius, shape.type !== 'extruded' || shape.mirror);
  if (!('cornerRadius' in shape)) return revolve(profile);
  const { x, y } = wallOf(shape);
  // The cap is the whole of a punch's flat face.
  return 'noseRadius' in shape
    ? aroundRectangle(profile.slice(1), [x, y], true)
    : aroundRectangle(profile, [x, y], false);
}
