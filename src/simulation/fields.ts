/** The sheet and its fields as a grid of hexahedra. Fibre i has the nodes 2i (bottom) and 2i + 1 (top). */
import type { Field, HexahedralGrid } from '../formats/vtu.ts';
import { at, range } from '../geometry/lists.ts';
import { subtract, type Vec2 } from '../geometry/vectors.ts';
import {
  CLASSES,
  classOf,
  type LimitCurve,
  limitShare,
  type PrincipalStrains,
  principalStrains,
} from '../measures/forming-limit.ts';
import { nodeAreas, nodeOf, thicknesses } from '../sheet/shape.ts';
import type { Sheet } from '../sheet/sheet.ts';

const FACES = [-1, 1] as const;

/** Each field that the material declares, at the thickness points nearest the two faces. */
function materialFields({ blocks }: Sheet): Field[] {
  return Object.keys(at(blocks, 0).material.state).flatMap((name) =>
    (['Bottom', 'Top'] as const).map((face) => {
      const values = blocks.flatMap(({ state, points }) => {
        const path = `points[${face === 'Top' ? points - 1 : 0}].${name}`;
        return range(state.rows).flatMap((row) => state.get(row, path));
      });
      return {
        name: name.replace('memory.', '').replace(/\W/g, '') + face,
        components: at(blocks, 0).state.layout.field(`points[0].${name}`).length,
        values,
      };
    }),
  );
}

function strainFields(sheet: Sheet, curve: LimitCurve | undefined): Field[] {
  const strains = principalStrains(sheet);
  const field = (name: string, valueOf: (each: PrincipalStrains) => number): Field => ({
    name,
    components: 1,
    values: strains.map(valueOf),
  });
  return [
    field('majorStrain', ({ major }) => major),
    field('minorStrain', ({ minor }) => minor),
    field('formability', (each) => CLASSES.indexOf(classOf(each, curve))),
    ...(curve ? [field('limitShare', (each) => limitShare(curve, each))] : []),
  ];
}

export function gridOf(sheet: Sheet, contactForces: readonly Vec2[], curve: LimitCurve | undefined): HexahedralGrid {
  const { mesh, places, thickness } = sheet;
  const nodes = places.flatMap((place) => FACES.map((zeta) => nodeOf(place, zeta)));
  const flat = mesh.points.flatMap(([x, y]) => FACES.map((zeta) => [x, y, (zeta * thickness) / 2] as const));
  const areas = FACES.map((zeta) => nodeAreas(sheet, zeta));
  const pressures = contactForces.flatMap((forces, fibre) =>
    forces.map((force, face) => force / at(at(areas, face), fibre)),
  );
  return {
    nodes: nodes.flat(),
    cells: mesh.quads.flatMap((quad) => [...quad.map((fibre) => 2 * fibre), ...quad.map((fibre) => 2 * fibre + 1)]),
    nodeFields: [
      { name: 'displacement', components: 3, values: nodes.flatMap((node, i) => subtract(node, at(flat, i))) },
      { name: 'contactPressure', components: 1, values: pressures },
    ],
    cellFields: [
      { name: 'thickness', components: 1, values: thicknesses(sheet) },
      ...strainFields(sheet, curve),
      ...materialFields(sheet),
    ],
  };
}
