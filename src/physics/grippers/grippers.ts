/** Grippers on the blank's rim, and each node's share of them. */
import { at, sum } from '../../geometry/lists.ts';
import {
  add,
  cross,
  dot,
  length,
  normalize,
  scale,
  subtract,
  toVec3,
  type Vec2,
  type Vec3,
  ZERO,
} from '../../geometry/vectors.ts';
import { type BlankMesh, MIRRORED_AXES, rimEdges } from '../../mesh/mesh.ts';

export interface Gripper {
  /** It holds the rim within half its width of this point of the flat blank. */
  readonly at: Vec2;
  readonly width: number;
  readonly force: number;
  readonly stiffness: number;
  /** Towards its frame. By default straight out from the rim. */
  readonly direction?: Vec3;
  /** From the rim to the frame. */
  readonly length: number;
}

/** As `struct Grip`. */
export type Grip = Readonly<Record<'start' | 'heading', Vec3> & Record<'reach' | 'force' | 'stiffness', number>>;

interface HeldEdge {
  readonly ends: readonly [number, number];
  /** Of the part that is held. */
  readonly size: number;
  /** Where the middle of that part lies, from 0 to 1. */
  readonly middle: number;
  readonly outwards: Vec3;
}

function heldEdges(mesh: BlankMesh, gripper: Gripper): HeldEdge[] {
  return rimEdges(mesh).flatMap((ends) => {
    const [from, to] = [toVec3(at(mesh.points, ends[0])), toVec3(at(mesh.points, ends[1]))];
    const [edge, toCentre] = [subtract(to, from), subtract(toVec3(gripper.at), from)];
    const nearest = dot(edge, toCentre) / dot(edge, edge);
    const half = Math.sqrt(nearest ** 2 + ((gripper.width / 2) ** 2 - dot(toCentre, toCentre)) / dot(edge, edge));
    const [start, end] = [Math.max(0, nearest - half), Math.min(1, nearest + half)];
    const outwards = normalize(cross(edge, [0, 0, 1]));
    return end > start ? [{ ends, size: (end - start) * length(edge), middle: (start + end) / 2, outwards }] : [];
  });
}

/** By node pair. None if the gripper misses the rim. */
export function gripsOf(mesh: BlankMesh, gripper: Gripper): Map<number, Grip> {
  const edges = heldEdges(mesh, gripper);
  // The other half of a gripper on a plane of symmetry holds the mirror image.
  const halved = MIRRORED_AXES[mesh.symmetry].filter((axis) => gripper.at[axis] === 0);
  const outwards = edges.reduce((total, edge) => add(total, scale(edge.outwards, edge.size)), ZERO);
  const inPlanes = toVec3(outwards.map((value, axis) => (halved.some((each) => each === axis) ? 0 : value)));
  const heading = normalize(gripper.direction ?? inPlanes);
  const whole = 2 ** halved.length * sum(edges.map(({ size }) => size));
  const grips = new Map<number, Grip>();
  for (const { ends, size, middle } of edges) {
    ends.forEach((nodePair, end) => {
      const share = ((end === 0 ? 1 - middle : middle) * size) / whole;
      const { force = 0, stiffness = 0 } = grips.get(nodePair) ?? {};
      grips.set(nodePair, {
        start: toVec3(at(mesh.points, nodePair)),
        heading,
        reach: gripper.length,
        force: force + share * gripper.force,
        stiffness: stiffness + share * gripper.stiffness,
      });
    });
  }
  return grips;
}

/** For each node pair, the grips on it. */
export function gripsByNodePair(mesh: BlankMesh, grippers: readonly Gripper[]): Grip[][] {
  const all = grippers.map((gripper) => gripsOf(mesh, gripper));
  return mesh.points.map((_, nodePair) => all.flatMap((grips) => grips.get(nodePair) ?? []));
}
