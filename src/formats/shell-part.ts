/** A formed part as four-node shells with their history: what the writers for other solvers take. */
import { at } from '../geometry/lists.ts';
import type { List } from '../geometry/packed-list.ts';
import { cross, type Vec3 } from '../geometry/vectors.ts';

/** xx, yy, zz, xy, yz, zx: tensor components, never engineering shears. */
export type Tensor = readonly [number, number, number, number, number, number];

/** Tensors are in the shell's own axes: rolling, transverse, normal. */
export interface ShellPoint {
  /** From -1 on the bottom face to 1 on the top face. */
  readonly zeta: number;
  /** MPa. Cauchy's stress, with none along the normal. */
  readonly stress: Tensor;
  readonly plasticStrain: number;
}

export interface Shell {
  /** Counted from 0, counterclockwise about the normal. */
  readonly nodes: readonly number[];
  /** The thickness in mm at each of its nodes. */
  readonly thicknesses: readonly number[];
  /** An index into `ShellPart.regions`. */
  readonly region: number;
  readonly rolling: Vec3;
  readonly normal: Vec3;
  /** The Gauss points, from the bottom up. */
  points(): ShellPoint[];
  /** The logarithmic strain since the blank, at each of those points. */
  strains(): { readonly zeta: number; readonly strain: Tensor }[];
}

export interface ShellPart {
  readonly title: string;
  readonly regions: readonly string[];
  /** The positions of the nodes on the mid-surface, in mm. */
  readonly nodes: List<Vec3>;
  /** Makes the shells one by one, anew for each section of a file, since all at once would take 2 kB each. */
  readonly shells: () => Iterable<Shell>;
  /** A node in the middle of a larger shell's edge, and that edge's ends. */
  readonly hanging: readonly (readonly number[])[];
}

const PAIRS = [
  [0, 0],
  [1, 1],
  [2, 2],
  [0, 1],
  [1, 2],
  [2, 0],
] as const;

export function inGlobalAxes({ rolling, normal }: Shell, tensor: Tensor): number[] {
  const axes = [rolling, cross(normal, rolling), normal];
  return PAIRS.map(([i, j]) =>
    PAIRS.reduce((total, [a, b], k) => {
      const [p, q] = [at(axes, a), at(axes, b)];
      return total + at(tensor, k) * (p[i] * q[j] + (a === b ? 0 : q[i] * p[j]));
    }, 0),
  );
}

/** A user's text, fit for a comment of one line in a deck of 80 columns. */
export const commentText = (text: string): string => text.replace(/[^ -~]/g, '?').slice(0, 66);

export const textOf = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join('');

/** The text of each item in turn. Items are numbered from 1. */
export function* linesOf<T>(items: Iterable<T>, lines: (item: T, id: number) => readonly string[]): Generator<string> {
  let id = 0;
  for (const item of items) yield textOf(lines(item, ++id));
}
