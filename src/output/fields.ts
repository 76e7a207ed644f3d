/** The sheet and its fields as a grid of hexahedra. Node pair i has the nodes 2i (bottom) and 2i + 1 (top). */
import { floats } from '../compute/device.ts';
import type { Field, HexahedralGrid } from '../formats/vtu.ts';
import { at } from '../geometry/lists.ts';
import { type List, VEC3 } from '../geometry/packed-list.ts';
import type { Vec2 } from '../geometry/vectors.ts';
import { hasComposite } from '../materials/material.ts';
import { CLASSES, classOf, limitShare, type PrincipalStrains, principalStrains } from '../measures/forming-limit.ts';
import type { LimitCurve } from '../materials/limit-curve.ts';
import { layersOf } from '../sheet/layers.ts';
import { nodeAreas, nodeOf, thicknesses } from '../sheet/shape.ts';
import { blankNodePairThicknesses, blankThicknesses, limitCurvesOf, type Sheet } from '../sheet/sheet.ts';
import { plyFields, temperatureFields } from './ply-fields.ts';

const FACES = [-1, 1] as const;

/** Each field that the material declares, at the thickness points nearest the two faces. */
function materialFields({ blocks, mesh }: Sheet): Field[] {
  const widths = new Map(
    blocks.flatMap(({ material, state }) =>
      Object.keys(material.state).map((name) => [name, state.layout.field(`points[0].${name}`).length] as const),
    ),
  );
  const precision = blocks.every(({ state }) => state.data instanceof Float32Array) ? 'f32' : 'f64';
  return [...widths].flatMap(([name, components]) =>
    (['Bottom', 'Top'] as const).map((face) => {
      // A piece of a tailored blank may be of a material without this field.
      const values = floats(precision, mesh.cells.length * components).fill(NaN);
      for (const { material, state, points, first } of blocks) {
        if (!(name in material.state)) continue;
        const { layout, data, rows } = state;
        layout.field(`points[${face === 'Top' ? points - 1 : 0}].${name}`).forEach((column, k) => {
          for (let row = 0; row < rows; row++)
            values[(first + row) * components + k] = data[layout.indexOf(row, column)] ?? NaN;
        });
      }
      return {
        name: name.replace('memory.', '').replace(/\W/g, '') + face,
        components,
        values,
      };
    }),
  );
}

function strainFields(sheet: Sheet, curve: LimitCurve | undefined): Field[] {
  const strains = principalStrains(sheet);
  const curves = limitCurvesOf(sheet, curve);
  const field = (name: string, valueOf: (each: PrincipalStrains, own: LimitCurve | undefined) => number): Field => ({
    name,
    components: 1,
    values: new Float64Array(strains.length).map((_, element) => valueOf(at(strains, element), curves[element])),
  });
  return [
    field('majorStrain', ({ major }) => major),
    field('minorStrain', ({ minor }) => minor),
    field('formability', (each, own) => CLASSES.indexOf(classOf(each, own))),
    ...(curves.some(Boolean) ? [field('limitShare', (each, own) => (own ? limitShare(own, each) : NaN))] : []),
  ];
}

export function gridOf(sheet: Sheet, contactForces: List<Vec2>, curve: LimitCurve | undefined): HexahedralGrid {
  const { mesh, positions } = sheet;
  const [thickness, inBlank, atNodePairs] = [
    thicknesses(sheet),
    blankThicknesses(sheet),
    blankNodePairThicknesses(sheet),
  ];
  const areas = FACES.map((zeta) => nodeAreas(sheet, zeta));
  const levels = layersOf(sheet).flatMap((layer) => layer.mesh.points.map(() => layer.level));
  const nodes = new Float64Array(6 * positions.length);
  const displacements = new Float32Array(6 * positions.length);
  const pressures = new Float32Array(2 * positions.length);
  positions.forEach((place, nodePair) => {
    const [flatX, flatY] = at(mesh.points, nodePair);
    FACES.forEach((zeta, face) => {
      const [node, [x, y, z]] = [2 * nodePair + face, nodeOf(place, zeta)];
      const lift = z - at(levels, nodePair) - (zeta * at(atNodePairs, nodePair)) / 2;
      VEC3.write(nodes, 3 * node, [x, y, z]);
      displacements.set([x - flatX, y - flatY, lift], 3 * node);
      pressures[node] = at(at(contactForces, nodePair), face) / at(at(areas, face), nodePair);
    });
  });
  const cells = new Int32Array(8 * mesh.cells.length);
  mesh.cells.forEach(([a, b, c, d], cell) =>
    cells.set([2 * a, 2 * b, 2 * c, 2 * d, 2 * a + 1, 2 * b + 1, 2 * c + 1, 2 * d + 1], 8 * cell),
  );
  return {
    nodes,
    cells,
    nodeFields: [
      { name: 'displacement', components: 3, values: displacements },
      { name: 'contactPressure', components: 1, values: pressures },
      ...temperatureFields(sheet),
    ],
    cellFields: [
      { name: 'thickness', components: 1, values: thickness },
      { name: 'thinning', components: 1, values: thickness.map((own, element) => 1 - own / at(inBlank, element)) },
      ...(hasComposite(sheet.blocks) ? plyFields({ sheet, contactForces }) : strainFields(sheet, curve)),
      ...materialFields(sheet),
    ],
  };
}
