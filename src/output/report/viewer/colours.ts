/** Perceptually even colour maps. */
import { at } from '../../../geometry/lists.ts';
import { mix, toVec3, type Vec3 } from '../../../geometry/vectors.ts';
import type { Field } from '../scene.ts';

export type Range = readonly [number, number];
type Style = Pick<Field, 'isSigned' | 'classes'>;

const rgbOf = (hex: string): Vec3 => toVec3([1, 3, 5].map((from) => parseInt(hex.slice(from, from + 2), 16)));
const coloursOf = (list: string): Vec3[] => list.trim().split(/\s+/).map(rgbOf);

/** Viridis, by van der Walt and Smith (2015), at even steps. */
const RISING = coloursOf(`
  #440154 #48186a #472d7b #424086 #3b528b #33638d #2c728e #26818e #21908c
  #1f9f88 #28ae80 #3ebc74 #5dc963 #82d34c #abdc32 #d5e21a #fde725`);
/** Cool to warm, by Moreland (2009). */
const SIGNED = coloursOf('#3b4cc0 #6282ea #8db0fe #b8d0f9 #dddddd #f5c4ad #f49a7b #de604d #b40426');

function along(stops: readonly Vec3[], share: number): Vec3 {
  const place = share * (stops.length - 1);
  const before = Math.min(stops.length - 2, Math.floor(place));
  return mix(at(stops, before), at(stops, before + 1), place - before);
}

/** Red, green and blue from 0 to 255, at a share of the range. Both signs have one scale. */
export function colourAt({ isSigned, classes }: Style, [low, high]: Range, share: number): Vec3 {
  if (classes) return rgbOf(at(classes, Math.min(classes.length - 1, Math.floor(share * classes.length))).colour);
  if (!isSigned) return along(RISING, share);
  const value = low + share * (high - low);
  return along(SIGNED, Math.max(0, Math.min(1, 0.5 + value / (2 * Math.max(Math.abs(low), Math.abs(high))))));
}
