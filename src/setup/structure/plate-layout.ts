/** From a surface to plate cells. It refuses the shapes that they cannot take. */
import { percent } from '../../formats/text.ts';
import { at, largest } from '../../geometry/lists.ts';
import { add, dot, length, mean, normalize, scale, subtract, type Vec3, ZERO } from '../../geometry/vectors.ts';
import { edgeKey } from '../../mesh/mesh.ts';
import { cornersOf, edgesOf, isQuadratic, type Surface, type SurfaceCell, weighted } from '../../mesh/surface.ts';
import {
  areaOf,
  areaVectorAt,
  curvatureOf,
  normalOf,
  type PlateCell,
  type PlateName,
} from '../../elements/plates/cells.ts';
import { axesOf, LOW_RULE, NODE_PLACES } from '../../elements/plates/element.ts';
import type { Laminate } from '../../materials/laminate/theory.ts';
import type { StructuralScenario } from '../../scenario/scenario.ts';

/** The cosine of half the sharpest fold that an offset can follow. */
const SHARPEST_FOLD = 0.5;
/** A corner's distance from the mean plane, over the element's size. */
const MOST_WARP = 0.05;
/** The difference of a quadrilateral's opposite sides, likewise. */
const MOST_TAPER = 0.05;

export interface Layout {
  readonly surface: Surface;
  /** Whether its points lie on a smooth shape, whose normals they have. Else it is made of facets. */
  readonly isSmooth: boolean;
  nameOf(cell: SurfaceCell): PlateName;
  sectionOf(cell: number, normal: Vec3): { readonly laminate: Laminate; readonly direction: Vec3 };
}

/** The points where three or more walls meet. */
function branchesOf({ cells, normals }: Surface, refuse: (message: string) => never): Set<number> {
  const sides = new Map<number, { id: number; edge: number[] }[]>();
  for (const cell of cells) {
    for (const edge of edgesOf(cell)) {
      const key = edgeKey(at(edge, 0), at(edge, 1));
      sides.set(key, [...(sides.get(key) ?? []), { id: cell.id, edge }]);
    }
  }
  for (const [one, other, third] of sides.values()) {
    if (!one || !other) continue;
    if ((!third && one.edge[0] === other.edge[0]) || one.edge.some((point) => !(length(at(normals, point)) > 0)))
      refuse(`elements ${one.id} and ${other.id} face opposite ways. Reverse one, with the wall that it is part of.`);
  }
  return new Set([...sides.values()].flatMap((all) => (all.length > 2 ? at(all, 0).edge : [])));
}

/** The α of neighbours differ by their shear strain, which makes DST and DSQ nonconforming once that counts. */
function checkShear(scenario: StructuralScenario, cells: readonly PlateCell[]): void {
  const thick = cells.find((cell) => {
    const { name, positions, laminate } = cell;
    if (name !== 'dst' && name !== 'dsq') return false;
    const size = areaOf(cell);
    if (name === 'dsq' && length(weighted([1, -1, 1, -1], positions)) < MOST_TAPER * Math.sqrt(size)) return false;
    // The fault goes with the curl of the shear strain, of which an isotropic plate has little.
    const isIsotropic = laminate.plies.every(({ material: { constants } }) => constants.E1 === constants.E2);
    const most = (isIsotropic ? 1 : 0.1) * size;
    return [0, 1].some((k) => 12 * laminate.stiffness.get(3 + k, 3 + k) > most * laminate.shearStiffness.get(k, k));
  });
  if (thick) {
    const cause = `${thick.name} may converge to wrong stresses where shear counts, as in element ${thick.id}`;
    scenario.warn(['structure', 'element'], `${cause}. Check them with q4g or coque3d.`);
  }
}

export function layOut(scenario: StructuralScenario, layout: Layout): PlateCell[] {
  const { surface, isSmooth } = layout;
  const { offset = 0 } = scenario.data.structure;
  const refuse = (message: string): never => scenario.refuse(['structure', 'shape'], message);
  const branches = branchesOf(surface, refuse);
  let centreNode = surface.points.length;
  const cells = surface.cells.map((cell, i): PlateCell => {
    const [{ shape, nodes, id }, corners, name] = [cell, cornersOf(cell.shape), layout.nameOf(cell)];
    const [points, normals] = [
      nodes.map((node) => at(surface.points, node)),
      nodes.map((node) => at(surface.normals, node)),
    ];
    const facing = normalOf(shape, points);
    const isUpright = (positions: readonly Vec3[]): boolean =>
      LOW_RULE[corners].every((point) => dot(areaVectorAt(shape, positions, point.at), facing) > 0);
    const hasTwins = points.some((point, k) =>
      points.slice(0, k).some((other) => length(subtract(point, other)) === 0),
    );
    if (hasTwins || !isUpright(points)) refuse(`element ${id} is collapsed, or folded over. Mend it.`);
    const branched = nodes.some((node) => branches.has(node));
    const positions = points.map((point, k) => {
      if (offset === 0) return point;
      const own = isQuadratic(shape) ? normalize(areaVectorAt(shape, points, at(NODE_PLACES[corners], k))) : facing;
      // On a fold the offset walls meet in a mitre. On a branch each keeps to itself.
      const normal = branches.has(at(nodes, k)) ? own : at(normals, k);
      const cosine = isSmooth ? 1 : dot(normal, own);
      if (!(cosine > SHARPEST_FOLD))
        scenario.refuse(
          ['structure', 'offset'],
          `cannot follow the sharp fold at element ${id}. Mesh the mid-surface.`,
        );
      return add(point, scale(normal, offset / cosine));
    });
    if (!isUpright(positions))
      scenario.refuse(['structure', 'offset'], `turns element ${id} inside out. Make it smaller.`);
    const normal = normalOf(shape, positions);
    const { laminate, direction } = layout.sectionOf(i, normal);
    const axes = axesOf(direction, normal);
    return {
      name,
      id,
      shape,
      corners,
      points,
      positions,
      axes,
      laminate,
      nodes: isQuadratic(shape) ? [...nodes, centreNode++] : nodes,
      curvature: branched ? ZERO : curvatureOf(shape, positions, normals, axes),
    };
  });
  const warps = cells.map((cell) =>
    cell.shape === 'quad4'
      ? Math.abs(dot(subtract(at(cell.positions, 0), mean(cell.positions)), cell.axes[2])) / Math.sqrt(areaOf(cell))
      : 0,
  );
  const most = largest(warps);
  if (most > MOST_WARP) {
    const { id } = at(cells, warps.indexOf(most));
    scenario.warn(
      ['structure', 'element'],
      `is flat, but element ${id} is warped by ${percent(most)} of its size. Refine the mesh there.`,
    );
  }
  checkShear(scenario, cells);
  return cells;
}
