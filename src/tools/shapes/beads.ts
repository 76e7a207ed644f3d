/** Drawbeads and their grooves, raised from a tool's surface along a line. */
import { at, largest, range, smallest } from '../../geometry/lists.ts';
import type { Segment } from '../../geometry/polygons.ts';
import { add, length, mean, normalize, subtract, type Vec2, type Vec3 } from '../../geometry/vectors.ts';
import { between, type Corner, cornersOf, type Surface, type Triangle, type Triple, welder } from '../surface.ts';

/** A bead that is too high for its two radii gets straight flanks at this slope. */
const STEEPEST = (75 * Math.PI) / 180;
/** Edges of triangles on a bead are at most this share of its smaller radius. */
const EDGE_PER_RADIUS = 0.35;
/** The normal's z below which a face is a wall or the back of the tool, and gets no bead. */
const LEAST_FACING = 0.5;

export interface Bead {
  /** Seen along z. */
  readonly line: readonly Vec2[];
  /** The height in mm towards the sheet; negative for a groove. */
  readonly height: number;
  readonly radius: number;
  /** The radius of the two arcs that lead into the tool's face. */
  readonly footRadius: number;
}

interface BeadProfile {
  readonly halfWidth: number;
  /** The height and its slope at a distance from the line. */
  at(distance: number): Vec2;
}

export function sectionOf({ height, radius, footRadius }: Bead): BeadProfile {
  const [size, sign, both] = [Math.abs(height), Math.sign(height), radius + footRadius];
  const angle = Math.min(STEEPEST, Math.acos(Math.max(0, 1 - size / both)));
  const [sine, slope, sag] = [Math.sin(angle), Math.tan(angle), 1 - Math.cos(angle)];
  const halfWidth = both * sine + (size - both * sag) / slope;
  const arc = (r: number, x: number): Vec2 => [r - Math.sqrt(r * r - x * x), x / Math.sqrt(r * r - x * x)];
  const ridge = (distance: number): Vec2 => {
    if (distance >= halfWidth - footRadius * sine) return arc(footRadius, Math.max(0, halfWidth - distance));
    if (distance > radius * sine) return [size - radius * sag - slope * (distance - radius * sine), slope];
    const [drop, steepness] = arc(radius, distance);
    return [size - drop, steepness];
  };
  return {
    halfWidth,
    at: (distance) => {
      const [level, steepness] = ridge(distance);
      return [sign * level, -sign * steepness];
    },
  };
}

/** Estimates how many triangles the bead adds. */
export function beadTriangles(bead: Bead): number {
  const span = bead.line
    .slice(1)
    .reduce((total, [x, y], i) => total + Math.hypot(x - at(bead.line, i)[0], y - at(bead.line, i)[1]), 0);
  const width = 2 * (sectionOf(bead).halfWidth + Math.abs(bead.height));
  return (8 * (span + width) * width) / edgeLimit(bead) ** 2;
}

const edgeLimit = ({ radius, footRadius }: Bead): number => EDGE_PER_RADIUS * Math.min(radius, footRadius);

/** The vector to a place from the nearest point of a segment. */
function awayFrom([[ax, ay], [bx, by]]: Segment, [x, y]: Vec3): Vec3 {
  const [dx, dy] = [bx - ax, by - ay];
  const share = Math.min(Math.max(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1), 0), 1);
  return [x - ax - share * dx, y - ay - share * dy, 0];
}

interface Vertex {
  readonly flat: Corner;
  readonly raised: Corner;
}

/**
 * Halves the triangles near the line until they are small, and moves their corners along z.
 * @param towards 1 if the sheet lies above the tool, -1 if below
 */
export function withBead(surface: Surface, bead: Bead, towards: number): Surface {
  const section = sectionOf(bead);
  const limit = edgeLimit(bead);
  const all = bead.line.slice(1).map((end, i): Segment => [at(bead.line, i), end]);
  const raise = (flat: Corner, segments: readonly Segment[]): Vertex => {
    const away = segments.map((each) => awayFrom(each, flat.point)).reduce((a, b) => (length(b) < length(a) ? b : a));
    const distance = length(away);
    if (distance >= section.halfWidth) return { flat, raised: flat };
    const [height, slope] = section.at(distance);
    const tilt = (-towards * slope * flat.normal[2]) / Math.max(distance, 1e-12);
    const normal = normalize(add(flat.normal, [tilt * away[0], tilt * away[1], 0]));
    return { flat, raised: { point: add(flat.point, [0, 0, towards * height]), normal } };
  };
  /** Those that may come within the bead's half width of the triangle. */
  const nearTo = (points: readonly Vec3[], segments: readonly Segment[]): Segment[] => {
    const middle = mean(points);
    const radius = largest(points.map(([x, y]) => Math.hypot(x - middle[0], y - middle[1])));
    const distances = segments.map((each) => length(awayFrom(each, middle)));
    const most = Math.min(section.halfWidth + radius, smallest(distances) + 2 * radius);
    return segments.filter((_, i) => at(distances, i) <= most);
  };

  const vertices = [...surface.vertices];
  const numberOf = welder(vertices, 1e-6);
  const triangles: Triangle[] = [];
  const refine = (corners: Triple<Vertex>, candidates: readonly Segment[]): void => {
    const segments = nearTo(
      corners.map(({ flat }) => flat.point),
      candidates,
    );
    const sizes = range(3).map((k) =>
      length(subtract(at(corners, k).raised.point, at(corners, (k + 1) % 3).raised.point)),
    );
    const longest = sizes.indexOf(largest(sizes));
    const [a, b, c] = [at(corners, longest), at(corners, (longest + 1) % 3), at(corners, (longest + 2) % 3)];
    if (segments.length === 0 || at(sizes, longest) <= limit) {
      triangles.push({
        vertices: [numberOf(a.raised), numberOf(b.raised), numberOf(c.raised)],
        normals: [a.raised.normal, b.raised.normal, c.raised.normal],
      });
      return;
    }
    const middle = raise(between(a.flat, b.flat), segments);
    refine([a, middle, c], segments);
    refine([middle, b, c], segments);
  };
  for (const triangle of surface.triangles) {
    const points = cornersOf(surface, triangle);
    const segments = triangle.normals.some(([, , z]) => towards * z > LEAST_FACING) ? nearTo(points, all) : [];
    const vertexAt = (k: number): Vertex => raise({ point: at(points, k), normal: at(triangle.normals, k) }, segments);
    if (segments.length === 0) triangles.push(triangle);
    else refine([vertexAt(0), vertexAt(1), vertexAt(2)], segments);
  }
  return { vertices, triangles, isIrregular: true };
}
