/**
 * A deck's shells take no stress through their thickness, and its contacts give way, so it may close its tools further
 * than any sheet allows. Here the tools are rigid and the sheet is solid: it would be crushed.
 */
import { BufferGeometry, Float32BufferAttribute, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { rounded } from '../formats/text.ts';
import { at } from '../geometry/lists.ts';
import { add, type Vec3 } from '../geometry/vectors.ts';
import type { Blank } from './blank.ts';
import type { Deck } from './deck.ts';
import type { Tool } from './tools.ts';

/** A gap below this share of the thickness is narrower than a wall's thinning and the facets' error explain. */
const NARROW = 0.7;

/** How near a point is to a tool's shells, if it is within `reach`. */
function distanceTo({ parts }: Tool, { placement }: Blank): (point: Vec3, reach: number) => number {
  const corners = parts
    .flatMap(({ cells }) => cells)
    .flatMap(({ shape, nodes }) => {
      const order = shape.startsWith('quad') ? [0, 1, 2, 0, 2, 3] : shape.startsWith('tri') ? [0, 1, 2] : [];
      return order.flatMap((k) => placement.pointOf(at(nodes, k)));
    });
  if (corners.length === 0) return () => Infinity;
  const tree = new MeshBVH(new BufferGeometry().setAttribute('position', new Float32BufferAttribute(corners, 3)));
  return (point, reach) => tree.closestPointToPoint(new Vector3(...point), undefined, 0, reach)?.distance ?? Infinity;
}

/** @param driven the tools that no force moves, each with how far it has risen at each time */
export function noteNarrowGaps(
  deck: Deck,
  blank: Blank,
  driven: readonly (Tool & { rises: readonly number[] })[],
): void {
  const { min, max } = blank.bounds;
  const isOverBlank = ([x, y]: Vec3): boolean => x >= min[0] && x <= max[0] && y >= min[1] && y <= max[1];
  for (const lower of driven.filter(({ side }) => side === 'below')) {
    const distance = distanceTo(lower, blank);
    for (const upper of driven.filter(({ side }) => side === 'above')) {
      const closest = upper.rises.reduce((least, z, i) => Math.min(least, z - at(lower.rises, i)), 0);
      const shells = (upper.contact.thickness + lower.contact.thickness) / 2;
      let narrowest: { gap: number; point?: Vec3 } = { gap: NARROW * blank.thickness };
      for (const node of upper.parts.flatMap(({ cells }) => cells.flatMap(({ nodes }) => nodes.slice(0, 1)))) {
        const moved = add(blank.placement.pointOf(node), [0, 0, closest]);
        const gap = isOverBlank(moved) ? distance(moved, Math.max(0, narrowest.gap + shells)) - shells : Infinity;
        if (gap < narrowest.gap) narrowest = { gap, point: moved };
      }
      if (!narrowest.point) continue;
      const [x, y] = narrowest.point.map((value) => rounded(value));
      deck.notes.add(
        upper.contact.card,
        `"${upper.name}" and "${lower.name}" close to ${rounded(narrowest.gap, 2)} mm near (${x}, ${y}), on a sheet of ` +
          `${rounded(blank.thickness)} mm. Rigid tools will crush it there: shorten the move, or open the clearance`,
      );
    }
  }
}
