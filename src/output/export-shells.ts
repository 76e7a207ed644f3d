/** The sheet as shells with their thickness, strain and stress. */
import { gaussRule } from '../mesh/quadrature.ts';
import type { Shell, Tensor } from '../formats/shell-part.ts';
import { at } from '../geometry/lists.ts';
import { add, cross, dot, normalize, scale, subtract, type Vec3 } from '../geometry/vectors.ts';
import { centreTangents, mapCorners, type Quad } from '../mesh/mesh.ts';
import { nodeOf, thicknesses } from '../sheet/shape.ts';
import { type Block, blankThicknesses, type Sheet } from '../sheet/sheet.ts';

/** What has become of the blank's x and y at an element's centre, in the layer at `zeta`. */
function gradientOf({ mesh, positions }: Sheet, quad: Quad, zeta: number): readonly [Vec3, Vec3] {
  const [p, q, r, s] = mapCorners(quad, (nodePair) => nodeOf(at(positions, nodePair), zeta));
  const [u, v] = [subtract(add(q, r), add(p, s)), subtract(add(r, s), add(p, q))];
  const { a1, a2, area } = centreTangents(mesh, quad);
  const combined = (a: number, b: number): Vec3 => add(scale(u, a / area), scale(v, b / area));
  return [combined(a2[1], -a1[1]), combined(-a2[0], a1[0])];
}

/** The frame in which a metal keeps its stress: `materialFrame` in `shaders/elements/shared/hexahedron.wgsl`. */
function frameOf([alongX, alongY]: readonly [Vec3, Vec3]): Pick<Shell, 'rolling' | 'normal'> {
  const normal = normalize(cross(alongX, alongY));
  return { rolling: normalize(add(alongX, cross(alongY, normal))), normal };
}

/** ln V in the plane, from the eigenvalues of F Fᵀ: its components xx, yy and xy along these axes. */
function planeStrain([alongX, alongY]: readonly [Vec3, Vec3], x: Vec3, y: Vec3): Vec3 {
  const entry = (a: Vec3, b: Vec3): number => dot(a, alongX) * dot(b, alongX) + dot(a, alongY) * dot(b, alongY);
  const [middle, half, shear] = [(entry(x, x) + entry(y, y)) / 2, (entry(x, x) - entry(y, y)) / 2, entry(x, y)];
  const radius = Math.hypot(half, shear);
  const mean = Math.log(middle ** 2 - radius ** 2) / 4;
  const slope = Math.atanh(radius / middle) / (2 * radius) || 0;
  return [mean + slope * half, mean - slope * half, slope * shear];
}

export const regionOf = ({ region }: Block): string => region?.name ?? 'blank';

/** The shells of the modelled part, one by one. `regions` has the name of each block's region. */
export function* shellsOf(sheet: Sheet, regions: readonly string[]): Generator<Shell> {
  const [now, before] = [thicknesses(sheet), blankThicknesses(sheet)];
  for (const block of sheet.blocks) {
    const { first, state } = block;
    const rule = gaussRule(block.points);
    for (let row = 0; row < state.rows; row++) {
      const quad = at(sheet.mesh.cells, first + row);
      const { rolling, normal } = frameOf(gradientOf(sheet, quad, 0));
      const strainAt = (zeta: number): Vec3 =>
        planeStrain(gradientOf(sheet, quad, zeta), rolling, cross(normal, rolling));
      yield {
        nodes: quad,
        thicknesses: quad.map((nodePair) => 2 * dot(at(sheet.positions, nodePair).director, normal)),
        region: regions.indexOf(regionOf(block)),
        rolling,
        normal,
        points: () =>
          rule.map(({ point: zeta }, g) => {
            const [xx = 0, yy = 0, , xy = 0, yz = 0, zx = 0] = state.get(row, `points[${g}].stress`);
            return {
              zeta,
              stress: [xx, yy, 0, xy, yz, zx],
              plasticStrain: state.number(row, `points[${g}].plasticStrain`),
            };
          }),
        strains() {
          const middle = strainAt(0);
          // Each layer changes its volume as the element does.
          const dilatation = middle[0] + middle[1] + Math.log(at(now, first + row) / at(before, first + row));
          return rule.map(({ point: zeta }) => {
            const [along, across, shear] = strainAt(zeta);
            return { zeta, strain: [along, across, dilatation - along - across, shear, 0, 0] };
          });
        },
      };
    }
  }
}

export const reflected = ([x, y, z]: Vec3, axis: 0 | 1): Vec3 => (axis === 0 ? [-x, y, z] : [x, -y, z]);

/**
 * Its top stays on top, so its nodes run the other way, and its transverse axis is the opposite of the reflected one.
 * @param images the number of each node's mirror image
 */
export function mirroredShell(shell: Shell, axis: 0 | 1, images: ArrayLike<number>): Shell {
  const flipped = ([xx, yy, zz, xy, yz, zx]: Tensor): Tensor => [xx, yy, zz, -xy, -yz, zx];
  return {
    nodes: shell.nodes.map((node) => at(images, node)).reverse(),
    thicknesses: shell.thicknesses.toReversed(),
    region: shell.region,
    rolling: reflected(shell.rolling, axis),
    normal: reflected(shell.normal, axis),
    points: () => shell.points().map((point) => ({ ...point, stress: flipped(point.stress) })),
    strains: () => shell.strains().map(({ zeta, strain }) => ({ zeta, strain: flipped(strain) })),
  };
}
