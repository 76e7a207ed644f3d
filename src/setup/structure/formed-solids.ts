/** A formed sheet as a structure, with its thickness, its hardening and its residual stress. */
import type { Device } from '../../compute/device.ts';
import { at, range } from '../../geometry/lists.ts';
import { PackedList, VEC3 } from '../../geometry/packed-list.ts';
import { boundsOf, normalize, type Vec3 } from '../../geometry/vectors.ts';
import { COPIES, rimEdges } from '../../mesh/mesh.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { symmetrySupports } from '../../sheet/supports.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';
import type { Formed } from './setting.ts';
import { type Surface, surfaceMesh } from '../../mesh/surface.ts';
import { ELEMENTS } from '../../elements/catalogue.ts';
import type { Element, Solid } from '../../elements/element.ts';
import { extrude } from '../../mesh/solid.ts';
import { Unknowns } from '../../solvers/implicit/solids/unknowns.ts';
import { blocksOf } from '../../solvers/implicit/solids/block.ts';
import { SolidModel } from '../../solvers/implicit/solids/model.ts';

/** Cells are numbered as in the VTU files. */
export function surfaceOf({ mesh, positions }: Sheet): Surface {
  const surface = surfaceMesh(
    positions.map(({ position }) => position),
    positions.map(({ director }) => normalize(director)),
    mesh.cells.map((nodes, id) => ({ shape: 'quad4' as const, nodes, id })),
  );
  return { ...surface, hanging: mesh.hanging };
}

export function formedOf(sheet: Sheet): Formed {
  const { mesh } = sheet;
  const points = mesh.points.map(([x, y]): Vec3 => [x, y, 0]);
  const rim = [...new Set(rimEdges(mesh).flat())];
  const { min, max } = boundsOf(points);
  const edge = (axis: 0 | 1, bound: Vec3): number[] =>
    rim.filter((point) => Math.abs(at(points, point)[axis] - bound[axis]) < 1e-9 * (max[axis] - min[axis]));
  const named = { rim, left: edge(0, min), right: edge(0, max), front: edge(1, min), back: edge(1, max) };
  const sets = new Map(Object.entries(named).map(([name, members]) => [name, { points: members }]));
  return {
    blank: { ...surfaceOf(sheet), points: PackedList.of(VEC3, points), sets },
    mirrors: symmetrySupports(mesh),
    copies: COPIES[mesh.symmetry],
  };
}

/** The same element as in the blank. */
function solidOf(element: Element): Solid {
  const solid = Object.values(ELEMENTS).find(({ metal }) => metal === element)?.solid;
  if (!solid) throw new Error(`${element.shader} is no metal's element of the catalogue`);
  return solid;
}

export function formedModel(device: Device, shaders: ShaderLibrary, sheet: Sheet): SolidModel {
  const mesh = extrude(
    surfaceOf(sheet),
    sheet.positions.map(({ director }) => director),
    [1],
  );
  const unknowns = new Unknowns(mesh);
  const groups = sheet.blocks.map(({ element, material, points, first, state }) => ({
    section: { solid: solidOf(element), material, points },
    members: range(state.rows).map((row) => ({
      stack: first + row,
      links: unknowns.ofCell(at(mesh.cells, first + row)),
      flat: at(sheet.mesh.cells, first + row).map((point) => at(sheet.mesh.points, point)),
    })),
  }));
  const blocks = blocksOf(device, shaders, groups);
  const states = blocks.map((block, i) => {
    const [{ state: formed, element }, batches] = [at(sheet.blocks, i), block.unstressed()];
    const records = element.linkage ? ['hourglass'] : ['points', 'hourglass'];
    batches.forEach((table, batch) => {
      for (const row of range(table.rows)) {
        table.set(
          row,
          'state',
          records.flatMap((record) => formed.get(batch * block.batch + row, record)),
        );
      }
      table.pad();
    });
    return batches;
  });
  return new SolidModel(mesh, unknowns, blocks, states);
}
