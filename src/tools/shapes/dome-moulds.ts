/** Matched moulds for composites: the double dome of the woven-fabric benchmark, and a hemisphere. */
import { at, range, sharesOf } from '../../geometry/lists.ts';
import { add, normalize, scale, type Vec2, type Vec3 } from '../../geometry/vectors.ts';
import type { ToolData } from '../schema.ts';
import { arc, type Corner, line, type Stretch, type Surface, type Triple } from '../surface.ts';
import { cornerOn, QUARTER_SECTORS, welded } from './sweep.ts';

/** A punch is its die's surface, moved along the normal by the `cavity`. `plate` is the flat face's size. */
export type Mould = Extract<ToolData, { plate: unknown }>;

/** A sphere, whose centre lies `centreHeight` above the flange, and a shoulder that joins the two. */
interface Dome {
  readonly radius: number;
  readonly centreHeight: number;
  readonly shoulder: number;
}

/** mm. A trough up to `troughEnd`, a blend, and from `domeCentre` on half a dome. */
const DOUBLE_DOME = {
  dome: { radius: 62, centreHeight: 2, shoulder: 20 },
  trough: { floor: 14.65, fillet: 12, wallAngle: Math.atan(1.5) },
  troughEnd: 70,
  domeCentre: 95,
};
/** mm. A plate ends in a rounded edge and a wall, so that the sheet slides around it and never gets behind. */
const PLATE_EDGE = 10;

const BLEND_FACETS = 12;

const domeOf = (mould: Mould): Dome =>
  'diameter' in mould
    ? { radius: mould.diameter / 2, centreHeight: 0, shoulder: mould.shoulderRadius }
    : DOUBLE_DOME.dome;

/** The distance from the axis to where the shoulder meets the flange. */
const openingOf = ({ radius, centreHeight, shoulder }: Dome): number =>
  Math.sqrt((radius + shoulder) ** 2 - (centreHeight + shoulder) ** 2);

/** The smallest radius of a die, which its punch follows. */
export function mouldRadius(mould: Mould): number {
  return 'diameter' in mould ? Math.min(mould.diameter / 2, mould.shoulderRadius) : DOUBLE_DOME.trough.fillet;
}

/** The key whose value makes no shape, and why. */
export function mouldProblem(mould: Mould): readonly [key: string, message: string] | undefined {
  const width = 2 * Math.max(openingOf(domeOf(mould)), PLATE_EDGE);
  const opening = [width + ('diameter' in mould ? 0 : 2 * DOUBLE_DOME.domeCentre), width];
  if (opening.some((size, axis) => at(mould.plate, axis) <= size))
    return ['plate', `leaves no flat face. Make it larger than [${opening.map(Math.ceil).join(', ')}].`];
  const most = ('diameter' in mould ? mould.diameter / 2 : DOUBLE_DOME.trough.fillet) / 2;
  const isWide = 'cavity' in mould && mould.cavity > most;
  return isWide ? ['cavity', `is too wide for the die's hollow radius. Make it at most ${most} mm.`] : undefined;
}

const DOWN = -Math.PI / 2;
const UP = Math.PI / 2;

const joined = (first: Stretch, ...others: Stretch[]): Stretch => [
  ...first,
  ...others.flatMap((each) => each.slice(1)),
];

function domeProfile(dome: Dome): Stretch {
  const { radius, centreHeight, shoulder } = dome;
  const steepest = Math.acos((centreHeight + shoulder) / (radius + shoulder));
  return joined(
    arc([0, centreHeight], radius, DOWN, DOWN + steepest),
    arc([openingOf(dome), -shoulder], shoulder, UP + steepest, UP),
  );
}

/** The profile of the trough, which is as deep as the dome and has the same shoulder. */
function troughProfile(): Stretch {
  const { floor, fillet, wallAngle } = DOUBLE_DOME.trough;
  const { radius, centreHeight, shoulder } = DOUBLE_DOME.dome;
  const bottom = centreHeight - radius;
  const wallRise = -bottom - (fillet + shoulder) * (1 - Math.cos(wallAngle));
  const opening = floor + (fillet + shoulder) * Math.sin(wallAngle) + wallRise / Math.tan(wallAngle);
  return [
    ...joined(line([0, bottom], [floor, bottom]), arc([floor, bottom + fillet], fillet, DOWN, DOWN + wallAngle)),
    ...arc([opening, -shoulder], shoulder, UP + wallAngle, UP),
  ];
}

/** Exact, since a profile is straight or circular from one station to the next. */
function heightAndSlope(profile: Stretch, r: number): Vec2 {
  const next = profile.findIndex(({ point }, i) => i > 0 && point[0] > r);
  if (next < 0) return [0, 0];
  const [from, to] = [at(profile, next - 1), at(profile, next)];
  const share = (r - from.point[0]) / (to.point[0] - from.point[0]);
  const sine = -(from.normal[0] + share * (to.normal[0] - from.normal[0]));
  const cosine = Math.sqrt(1 - sine * sine);
  return [from.point[1] + ((r - from.point[0]) * (sine - from.normal[0])) / (cosine + from.normal[1]), sine / cosine];
}

/** The same profile, with its stations at these distances from the axis. */
function resampled(profile: Stretch, distances: readonly number[]): Stretch {
  return distances.map((r) => {
    const [z, slope] = heightAndSlope(profile, r);
    return { point: [r, z], normal: [-slope / Math.hypot(1, slope), 1 / Math.hypot(1, slope)] };
  });
}

/** The height is that of the trough at the share 0 and that of the dome at 1, with a smoothstep between. */
function blendRib(trough: Stretch, dome: Stretch, share: number): Corner[] {
  const span = DOUBLE_DOME.domeCentre - DOUBLE_DOME.troughEnd;
  const [weight, weightSlope] = [share * share * (3 - 2 * share), (6 * share * (1 - share)) / span];
  const between = (a: number, b: number): number => a + weight * (b - a);
  return dome.map(({ point: [y] }): Corner => {
    const [[low, lowSlope], [high, highSlope]] = [heightAndSlope(trough, y), heightAndSlope(dome, y)];
    return {
      point: [DOUBLE_DOME.troughEnd + share * span, y, between(low, high)],
      normal: normalize([-weightSlope * (high - low), -between(lowSlope, highSlope), 1]),
    };
  });
}

/** A copy of the profile whose r = 0 lies at `origin`, and whose r points at this angle from x. */
function placed(profile: Stretch, origin: Vec2, angle: number): Corner[] {
  return profile.map((station) => cornerOn({ origin, direction: [Math.cos(angle), Math.sin(angle)] }, station));
}

/** The ribs of the quarter x, y ≥ 0 from the x axis round to the y axis: of the cavity, and of the plate's edge. */
function quarterRibs(mould: Mould, rim: Stretch): Record<'cavity' | 'edge', Corner[]>[] {
  const [own, trough] = [domeProfile(domeOf(mould)), troughProfile()];
  // The dome takes the trough's stations too, so that no facet of the blend straddles a jump in curvature.
  const distances = [...own, ...trough].map(({ point: [r] }) => Math.round(r * 1e6) / 1e6).sort((a, b) => a - b);
  const dome = 'diameter' in mould ? own : resampled(own, [...new Set(distances)]);
  const centre = 'diameter' in mould ? 0 : DOUBLE_DOME.domeCentre;
  const [x, y] = [at(mould.plate, 0) / 2 - PLATE_EDGE, at(mould.plate, 1) / 2 - PLATE_EDGE];
  const ofDome = (angle: number, edgeOrigin: Vec2): Record<'cavity' | 'edge', Corner[]> => ({
    cavity: placed(dome, [centre, 0], angle),
    edge: placed(rim, edgeOrigin, angle),
  });
  const right = Math.PI / 2;
  const around = [
    ofDome(0, [x, 0]),
    ...sharesOf(QUARTER_SECTORS).map((share) => ofDome(share * right, [x, y])),
    ofDome(right, [centre, y]),
  ];
  if ('diameter' in mould) return around;
  const blends = sharesOf(BLEND_FACETS).slice(1);
  const stations = dome.map(({ point: [r] }) => r);
  const along = [
    ...blends.map((share) => blendRib(trough, dome, 1 - share)),
    placed(resampled(trough, stations), [0, 0], right),
  ];
  return [...around, ...along.map((cavity) => ({ cavity, edge: placed(rim, [at(cavity, 0).point[0], y], right) }))];
}

/** Joins the ribs with triangles, and adds their images in both planes of symmetry. */
function mirroredSurface(ribs: readonly (readonly Corner[])[]): Surface {
  const facets = range(4).flatMap((quadrant) => {
    const [signX, signY] = [quadrant % 2 ? -1 : 1, quadrant < 2 ? 1 : -1];
    const flip = ([x, y, z]: Vec3): Vec3 => [signX * x, signY * y, z];
    const images = ribs.map((rib) => rib.map(({ point, normal }) => ({ point: flip(point), normal: flip(normal) })));
    const facing = (p: Corner, q: Corner, r: Corner): Triple<Corner> => (signX === signY ? [p, q, r] : [p, r, q]);
    return images.slice(1).flatMap((next, k) =>
      range(next.length - 1).flatMap((i) => {
        const [a, b, c, d] = [at(at(images, k), i), at(at(images, k), i + 1), at(next, i + 1), at(next, i)];
        return [facing(a, b, d), facing(b, c, d)];
      }),
    );
  });
  return welded(facets, 1e-6);
}

/** As if it lay below the sheet, with a die's flange or a punch's crest in the plane z = 0. */
export function mouldSurface(mould: Mould): Surface {
  const { radius, centreHeight } = domeOf(mould);
  const depth = radius - centreHeight;
  const rim = [
    ...arc([PLATE_EDGE, -PLATE_EDGE], PLATE_EDGE, Math.PI / 2, 0).filter((_, i) => i % 2 === 0),
    ...line([2 * PLATE_EDGE, -PLATE_EDGE], [2 * PLATE_EDGE, -PLATE_EDGE - depth]).slice(1),
  ];
  const ribs = quarterRibs(mould, rim);
  if (!('cavity' in mould)) return mirroredSurface(ribs.map(({ cavity, edge }) => [...cavity, ...edge]));
  const crest = depth - mould.cavity;
  const turnedOver = ({ point, normal }: Corner): Corner => {
    const [x, y, z] = add(point, scale(normal, mould.cavity));
    return { point: [x, y, -z - crest], normal: [-normal[0], -normal[1], normal[2]] };
  };
  const lowered = ({ point, normal }: Corner): Corner => ({ point: add(point, [0, 0, -depth]), normal });
  return mirroredSurface(ribs.map(({ cavity, edge }) => [...cavity.map(turnedOver), ...edge.map(lowered)]));
}
