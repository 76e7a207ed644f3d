/** Takes an element's enhanced strains out of its equations, and finds them again from the nodal displacements. */
import { at } from '../../../geometry/lists.ts';
import type { Link } from '../model.ts';
import { linked } from '../vectors.ts';

/**
 * Eliminates the last unknowns, the very last first, in place.
 * @param tangent column after column
 * @param equations gets a row for each of them: its equation over its pivot, with the unbalanced force in the pivot's
 * place
 */
export function condense(forces: Float64Array, tangent: Float64Array, equations: Float64Array): void {
  const size = forces.length;
  const nodal = size - equations.length / size;
  for (let p = size - 1; p >= nodal; p--) {
    const [row, pivot] = [(p - nodal) * size, at(tangent, p * size + p)];
    for (let j = 0; j < p; j++) {
      const share = (equations[row + j] = (tangent[j * size + p] ?? NaN) / pivot);
      for (let i = 0; i < p; i++)
        tangent[j * size + i] = (tangent[j * size + i] ?? NaN) - (tangent[p * size + i] ?? NaN) * share;
    }
    const rest = (equations[row + p] = at(forces, p) / pivot);
    for (let i = 0; i < p; i++) forces[i] = (forces[i] ?? NaN) - (tangent[p * size + i] ?? NaN) * rest;
  }
}

/** The change of the enhanced strains that goes with this change of the model's unknowns. */
export function recover(
  equations: Float64Array,
  links: readonly (readonly Link[])[],
  nodal: Float64Array,
  count: number,
): number[] {
  const changes: number[] = [];
  for (const own of links) changes.push(...linked(nodal, own));
  const [first, size] = [changes.length, changes.length + count];
  for (let m = 0; m < count; m++) {
    let change = -at(equations, m * size + first + m);
    for (let j = 0; j < changes.length; j++) change -= (equations[m * size + j] ?? NaN) * (changes[j] ?? NaN);
    changes.push(change);
  }
  return changes.slice(first);
}
