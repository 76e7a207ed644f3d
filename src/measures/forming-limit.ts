/** Major and minor strain of the mid-surface, against a forming limit curve. All are true strains. */
import { at } from '../geometry/lists.ts';
import { PackedList, type Packing, VEC2 } from '../geometry/packed-list.ts';
import { dot } from '../geometry/vectors.ts';
import { limitAt, type LimitCurve } from '../materials/limit-curve.ts';
import { centreTangents } from '../mesh/mesh.ts';
import { tangentsOf } from '../sheet/shape.ts';
import type { Sheet } from '../sheet/sheet.ts';

/** In the order of their numbers in the VTU files. */
export const CLASSES = ['thickened', 'wrinklingTendency', 'safe', 'marginal', 'split'] as const;

/** From this share of the limit on, an element is marginal. */
export const MARGINAL_SHARE = 0.8;
/** An element whose area has shrunk by this much has thickened markedly. */
const THICKENING = 0.02;
/** Less compression than this is elastic, or noise. */
const LEAST_COMPRESSION = 0.005;

export interface PrincipalStrains {
  readonly major: number;
  readonly minor: number;
}

const STRAINS: Packing<PrincipalStrains> = {
  width: 2,
  allocate: VEC2.allocate,
  read: (data, i) => ({ major: data[i] ?? NaN, minor: data[i + 1] ?? NaN }),
  write: (data, i, { major, minor }) => VEC2.write(data, i, [major, minor]),
};

/** The strains of each element, from the eigenvalues of its present metric against the blank's. */
export function principalStrains(sheet: Sheet): PackedList<PrincipalStrains> {
  return PackedList.filled(STRAINS, sheet.mesh.cells.length, (element) => {
    const quad = at(sheet.mesh.cells, element);
    const [u, v] = tangentsOf(sheet, quad);
    const { a1, a2, area } = centreTangents(sheet.mesh, quad);
    const [g11, g12, g22] = [dot(u, u), dot(u, v), dot(v, v)];
    const [b11, b12, b22] = [a1[0] ** 2 + a1[1] ** 2, a1[0] * a2[0] + a1[1] * a2[1], a2[0] ** 2 + a2[1] ** 2];
    const flat = (area / 4) ** 2;
    const [mean, product] = [(g11 * b22 - 2 * g12 * b12 + g22 * b11) / (2 * flat), (g11 * g22 - g12 * g12) / flat];
    const larger = mean + Math.sqrt(Math.max(0, mean * mean - product));
    return { major: Math.log(larger) / 2, minor: Math.log(product / larger) / 2 };
  });
}

export const limitShare = (curve: LimitCurve, { major, minor }: PrincipalStrains): number =>
  major / limitAt(curve, minor);

/** Without a curve, no element is marginal or split. */
export function classOf(strains: PrincipalStrains, curve: LimitCurve | undefined): (typeof CLASSES)[number] {
  const { major, minor } = strains;
  const share = curve ? limitShare(curve, strains) : 0;
  if (share >= MARGINAL_SHARE) return share >= 1 ? 'split' : 'marginal';
  if (major + minor < -THICKENING) return 'thickened';
  // Left of uniaxial tension in an isotropic sheet, the minor stress is compressive.
  return minor < -major / 2 - LEAST_COMPRESSION ? 'wrinklingTendency' : 'safe';
}
