/** A structure and its fields as a VTU file. */
import type { Chunk } from '../formats/chunks.ts';
import { type Field, writeVtu } from '../formats/vtu.ts';
import { at } from '../geometry/lists.ts';
import type { Picture } from '../solvers/implicit/analysis.ts';
import type { Surface } from '../mesh/surface.ts';
import { displacementOf } from '../solvers/implicit/vectors.ts';

/** The undeformed mid-surface, with the stage's last state or all of its modes. */
export function structureVtu({ points, cells }: Surface, pictures: readonly Picture[]): Iterable<Chunk> {
  const last = at(pictures, pictures.length - 1);
  const nodeFields = (last.kind === 'mode' ? pictures : [last]).map(({ displacements, kind }, i): Field => ({
    name: kind === 'mode' ? `mode${i + 1}` : 'displacement',
    components: 3,
    values: points.flatMap((_, point) => displacementOf(displacements, point)),
  }));
  const cellFields = [...last.fields, { name: 'element', components: 1, values: cells.map(({ id }) => id) }];
  return writeVtu(
    { nodes: points.data, cells: cells.flatMap(({ nodes }) => nodes), nodeFields, cellFields },
    cells.map(({ shape }) => shape),
  );
}
