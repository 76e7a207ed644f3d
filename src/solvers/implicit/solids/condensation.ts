/** Takes an element's enhanced strains out of its equations, and finds them again from the nodal displacements. */
import { at } from '../../../geometry/lists.ts';
import type { Link } from '../model.ts';
import { linked } from '../vectors.ts';

/**
 * Eliminates the unknowns from `nodal` on, the last one first, in place. Returns their equations: for each, its row over
 * its pivot, with the unbalanced force in the pivot's place.
 * @param tangent column after column
 */
export function condense(forces: Float64Array, tangent: Float64Array, nodal: number): Float64Array {
  const size = forces.length;
  const equations = new Float64Array((size - nodal) * size);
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
  return equations;
}

/** The change of the enhanced strains that goes with this change of the model's unknowns. */
export function recover(
  equations: Float64Array,
  links: readonly (readonly Link[])[],
  nodal: Float64Array,
  count: number,
): number[] {
  const changes = links.flatMap((own) => linked(nodal, own));
  const [first, size] = [changes.length, changes.length + count];
  for (let m = 0; m < count; m++) {
    let change = -at(equations, m * size + first + m);
    for (let j = 0; j < changes.length; j++) change -= (equations[m * size + j] ?? NaN) * (changes[j] ?? NaN);
    changes.push(change);
  }
  return changes.slice(first);
}
