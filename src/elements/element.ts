/** What the host has to know of an element. The catalogue fills these in; the mechanics are in `shaders/elements/`. */
import type { Material, StateField } from '../materials/material.ts';
import type { WantedCells } from '../mesh/fitting.ts';
import type { SurfaceShape } from '../mesh/surface.ts';
import type { Linkage } from '../wgsl/link.ts';
import type { Capability } from './capabilities.ts';

/** What sets the sizes of a solid-shell's arrays in the shaders. */
export interface Counts {
  readonly corners: 3 | 4;
  readonly nodePairs: number;
  /** Lines of integration points through the thickness. */
  readonly columns: number;
  /** The count of its enhanced strains. */
  readonly enhanced: number;
  /** Whether it has assumed natural strains. */
  readonly isTied: boolean;
}

/** A solid-shell in a blank, for one kind of material. */
export interface Element {
  readonly shader: string;
  /**
   * The solid that the solvers see, from `shaders/elements/cells/`. It covers one or more quadrilaterals of the blank.
   */
  readonly cell: Solid;
  /** If that is one quadrilateral: the shader that finds the mass which keeps it stable. */
  readonly inertia?: string;
  /** The fields of its own history, beside that of the material. */
  readonly state: Readonly<Record<string, StateField>>;
  /** What its shader imports beside the material. */
  readonly linkage?: Pick<Material, 'chosen' | 'conditions' | 'constants'>;
  /**
   * The CPU time of a step for each quadrilateral of the blank, with `q1sts` in a metal as 1. See
   * `bench/element-cost.ts`.
   */
  readonly cost: number;
  /** For each quadrilateral, the lines of material points through the thickness that it stores. They set its memory. */
  readonly storedColumns: number;
  /** How many quadrilaterals of the blank lie along its side: 2 for a quadratic element. */
  readonly span: 1 | 2;
  /** With fewer points through the thickness it has modes without energy. */
  readonly leastPoints: number;
}

/** A `chosen::solid` of `shaders/elements/contract.wgsl`: an element of a structure, or a cell of a blank. */
export interface Solid extends Counts {
  readonly chosen: Readonly<Record<string, string>>;
  readonly shape: SurfaceShape;
  /** Points through an elastic thickness. With two, a strip of quadratic elements has modes without energy. */
  readonly leastPoints: number;
  /** Whether an elastic material has plane stress in its plane, uncoupled from the thickness, as in the SHB papers. */
  readonly hasModifiedElasticity: boolean;
  /** Whether the pressures on its faces load its own unknown, so that its normal stress meets them. */
  readonly feelsFaces?: boolean;
}

/** An entry of the catalogue. */
export interface ElementKind extends WantedCells {
  /** Elements of one family can share a mesh. */
  readonly family: 'solid-shell' | 'plate';
  readonly offers: readonly Capability[];
  /** Every solid-shell has these two. */
  readonly solid?: Solid;
  readonly metal?: Element;
  /** Present if it offers `composites`. */
  readonly composite?: Element;
}

/** A quadratic element has a node at mid-thickness at each corner. */
const midNodesOf = ({ nodePairs, corners }: Counts): number => (nodePairs > corners ? corners : 0);

/** The length of `Vectors` in `shaders/elements/contract.wgsl`. */
export const vectorCount = (counts: Counts): number => 2 * counts.nodePairs + midNodesOf(counts);

/** The constants that `shaders/elements/contract.wgsl` imports, for a solid that a solver sees. */
export function contractSizesOf(counts: Counts): Record<string, number> {
  return {
    CELL_NODE_PAIRS: counts.nodePairs,
    CELL_VECTORS: vectorCount(counts),
    CELL_INTERNAL: Math.max(1, counts.enhanced),
  };
}

/** What the explicit solver's kernels import for an element's cell. */
export function cellLinkage({ cell, inertia }: Element): Linkage {
  return { chosen: { ...cell.chosen, ...(inertia && { inertia }) }, constants: contractSizesOf(cell) };
}

/** The constants that `shaders/elements/shared/vectors.wgsl` imports, for one element. */
export function countsOf(counts: Counts): Record<string, number> {
  return {
    CORNERS: counts.corners,
    NODE_PAIRS: counts.nodePairs,
    MID_NODES: midNodesOf(counts),
    COLUMNS: counts.columns,
    INTERNAL: Math.max(1, counts.enhanced),
  };
}
