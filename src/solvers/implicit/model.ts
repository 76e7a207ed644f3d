/** What the structural stages ask of a meshed structure. They know nothing else of its elements. */
import type { Field } from '../../formats/vtu.ts';
import type { Vec3 } from '../../geometry/vectors.ts';
import type { PlateFindings } from './plates/results.ts';
import type { Held } from '../../sheet/supports.ts';
import type { BlockMatrix } from '../../sparse/block-matrix.ts';

/**
 * Node i belongs to point i of the surface, and its first three unknowns are that point's displacement. The other
 * three, and any further nodes, are the model's own affair. A shift of the whole structure must leave those at zero.
 */
export const NODE_UNKNOWNS = 6;

/** A share of the three unknowns from 3 · `triple` on. The displacement of point i is triple 2 i. */
export type Link = readonly [triple: number, weight: number];

/** The bottom or the top face of one cell, node by node. */
export interface Face {
  readonly positions: readonly Vec3[];
  /** How each place moves with the unknowns. */
  readonly links: readonly (readonly Link[])[];
}

/** The factor on each load, by the name that the scenario gives it. */
export type LoadFactors = Readonly<Record<string, number>>;

/** A small displacement from the present state, and the loads that cause it. */
export interface LinearResponse {
  readonly displacements: Float64Array;
  readonly loads: LoadFactors;
}

/** How a point that yields answers a small change. */
export type Theory = 'elastic' | 'flow' | 'deformation';

export interface Model {
  /** Roughly where each node lies. These only steer the order of elimination. */
  readonly positions: readonly Vec3[];
  /** For each element, its nodes. */
  readonly cliques: readonly (readonly number[])[];
  /** Unknowns that mean nothing, and are always held. */
  readonly unused: readonly number[];
  /** The unknowns that keep a point from moving along the axes `fix`, and its normal from tilting along `fixTilt`. */
  held(point: number, fix: Held, fixTilt: Held): number[];
  /** Where a pressure acts at present: -1 is the bottom face, and 1 the top face. */
  face(cell: number, side: -1 | 1): Face;
  /** Adds the stiffness of the present state, with that of its stress. */
  addStiffness(matrix: BlockMatrix, theory: Theory): Promise<void>;
  /** Adds the consistent mass. It is only asked for if every material has a density. */
  addMass(matrix: BlockMatrix): void;
  /** Adds the stiffness of the stress that the response brings. `addStiffness` has been called before. */
  addStressStiffness(matrix: BlockMatrix, response: LinearResponse): Promise<void>;
  /** For each cell of the surface, in the present state with the response on top. One is `vonMisesStress`. */
  fields(response?: LinearResponse): Promise<Field[]>;
  /** What a linear static stage reports beside the fields. */
  findings?(response: LinearResponse): PlateFindings;
  /** What these loads on the elements' own unknowns add to the nodal forces of a linear response. */
  condensedForces?(loads: LoadFactors): Promise<Float64Array | undefined>;
  /** The nodal forces of the thermal load with this name. Absent if the elements take none. */
  thermalForces?(load: string): Float64Array;
  /** Absent if the elements are linear. */
  readonly deformation?: Deformation;
}

/** A change of the unknowns from the present state. */
export interface Increment {
  readonly nodal: Float64Array;
  /** The unknowns that belong to one element, such as its enhanced strains, element after element. */
  readonly internal: Float64Array;
}

export interface Linearisation {
  /** Internal forces, with each element's own unknowns brought into balance to first order. */
  readonly forces: Float64Array;
  /** What goes with this change of the nodal unknowns. */
  readonly correction: (nodal: Float64Array) => Increment;
}

/** Under which an increment is linearised. */
export interface Conditions {
  /** They count where they act on an element's own unknowns. */
  readonly loads?: LoadFactors;
  /** Whether the tangent is the elastic one. On the yield surface it would else be elastic or plastic by chance. */
  readonly isElastic?: boolean;
  /** How much of the preload acts, if the elements have one. */
  readonly preloadShare?: number;
}

export interface SavedDeformation {
  /** The present value of every nodal unknown. */
  readonly shape: Float64Array;
  /** For each block, the history of one element after another. So it does not depend on the count of threads. */
  readonly states: readonly Float64Array[];
}

/** Large displacements and plastic flow. Both methods give undefined where an element cannot follow. */
export interface Deformation {
  noIncrement(): Increment;
  /** Adds the exact tangent after this increment. */
  linearise(increment: Increment, matrix: BlockMatrix, conditions?: Conditions): Promise<Linearisation | undefined>;
  /** Makes the state after this increment the present one, and returns its internal forces. */
  advance(increment: Increment): Promise<{ forces: Float64Array } | undefined>;
  /** Returns a function that brings the present state back. */
  remember(): () => void;
  save(): SavedDeformation;
  restore(saved: SavedDeformation): void;
  /** Changes the shape, but not the stress. */
  reshape(displacements: Float64Array): void;
  /** Radians: how far this increment turns the node pair that it turns most. */
  largestTurn(increment: Increment): number;
}
