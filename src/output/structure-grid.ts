/** A structure and its fields as a VTU file. */
import type { Chunk } from '../formats/chunks.ts';
import { type Field, writeVtu } from '../formats/vtu.ts';
import { at } from '../geometry/lists.ts';
import type { Picture } from '../solvers/implicit/analysis.ts';
import type { Surface, SurfaceShape } from '../mesh/surface.ts';
import { displacementOf } from '../solvers/implicit/vectors.ts';

const VTK_TYPES: Readonly<Record<SurfaceShape, number>> = {
  tri3: 5,
  tri6: 22,
  tri7: 34,
  quad4: 9,
  quad8: 23,
  quad9: 28,
};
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
    { nodes: points.flat(), cells: cells.flatMap(({ nodes }) => nodes), nodeFields, cellFields },
    cells.map(({ shape, nodes }) => ({ type: VTK_TYPES[shape], size: nodes.length })),
  );
}
