/** A material as the kernels see it: which shader files make it up, and the values of their structs. */
import type { Precision } from '../compute/device.ts';
import { Layout } from '../compute/layout.ts';
import { type FieldValue, Table } from '../compute/table.ts';
import type { Linkage, ShaderLibrary } from '../wgsl/link.ts';

/** What a field of the history is, so that it can be written out or carried to another mesh. */
export interface StateField {
  readonly kind: 'scalar' | 'vector' | 'tensor';
  /**
   * `material` turns with the rolling direction; `corotational` lies between an element's edges; `blank` is flat, and
   * for a composite lies along its fibres.
   */
  readonly frame?: 'material' | 'corotational' | 'blank';
  /** What tells of a change across an element goes with this power of its size, when it is split. By default 0. */
  readonly sizePower?: number;
}

/** What the host has to know of a composite. */
export interface Ply {
  /** Degrees from x to the first family of fibres. */
  readonly fibreAngle: number;
  readonly isWoven: boolean;
  /** Whether it has a law of intimate contact. */
  readonly bonds?: boolean;
  /** The share of its thickness down to which the compaction law holds. */
  readonly leastThickness: number;
  /** Degrees. Where a fabric's shear curve ends. */
  readonly lastShearAngle?: number;
  /** C11 and C22 of the membrane, in MPa. */
  readonly moduli: readonly [number, number];
  /** MPa. The secant modulus of in-plane shear, half way to locking. */
  readonly shearModulus: number;
  /** MPa. The lesser of C11 and C22 in bending. */
  readonly bendingModulus: number;
  /** MPa·s, at rest and at great speed. */
  readonly viscosities: Readonly<
    Record<'membrane' | 'bending', { readonly eta0: number; readonly etaInfinity: number }>
  >;
}

/** In `chosen`, `material` is the file that elements use; the others are the parts that it imports. */
export interface Material extends Required<Omit<Linkage, 'generated'>> {
  /** The value of its `struct Material`. */
  readonly parameters: Readonly<Record<string, FieldValue>>;
  /** Samples that its shaders look up as `materials::curve`. */
  readonly curve?: readonly number[];
  /** The fields of its `struct Point`. */
  readonly state: Readonly<Record<string, StateField>>;
  /** The density is in t/mm³. */
  readonly density: number;
  /** MPa. These two set the scale of the automatic step count. */
  readonly youngsModulus: number;
  readonly yieldStress: number;
  /** Whether a stage needs its real duration. */
  readonly feelsRate: boolean;
  /** Absent unless the material is a composite. */
  readonly ply?: Ply;
}

/** What a kernel imports as `tables::materials`. */
export function materialTable(shaders: ShaderLibrary, material: Material, precision: Precision): Table {
  const { curve = [0] } = material;
  const records = { material: 'chosen::material::Material', curve: ['f32', curve.length] } as const;
  const table = Table.zeros(new Layout(shaders, { records, untiled: true }, material), 1, precision);
  table.set(0, 'material', material.parameters);
  table.set(0, 'curve', curve);
  return table;
}

export const hasComposite = (sections: readonly { readonly material: Material }[]): boolean =>
  sections.some(({ material }) => material.ply !== undefined);
