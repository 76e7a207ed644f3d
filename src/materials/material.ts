/** A material as the kernels see it: which shader files make it up, and the values of their structs. */
import type { FieldValue } from '../compute/table.ts';

/** What a field of the history is, so that it can be written out or carried to another mesh. */
export interface StateField {
  readonly kind: 'scalar' | 'vector' | 'tensor';
  /** `material` turns with the rolling direction; `corotational` lies between an element's edges; `blank` is flat. */
  readonly frame?: 'material' | 'corotational' | 'blank';
}

export interface Material {
  /** `material` is the file that elements use; the others are the parts that it imports. */
  readonly chosen: Readonly<Record<string, string>> & { readonly material: string };
  /** The value of its `struct Material`. */
  readonly parameters: FieldValue;
  /** The members of its `struct Point`. */
  readonly state: Readonly<Record<string, StateField>>;
  /** t/mm³ */
  readonly density: number;
  /** MPa. These two set the scale of the automatic step count. */
  readonly youngsModulus: number;
  readonly yieldStress: number;
}
