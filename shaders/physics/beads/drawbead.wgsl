// A drawbead as a line in plan. Where it is closed on the sheet, it resists sliding across it with a set force per
// length, as dry friction would, and pushes the two tools apart.
import package::elements::shared::hexahedron::Corners;

// A straight piece of the line.
struct BeadSegment {
  start: vec2f,
  heading: vec2f,
  size: f32,
  // N/mm
  restraint: f32,
  uplift: f32,
  depth: f32,
}

// What a node takes of the lines that cross its elements.
struct BeadShare {
  // Across the line, in the sheet; as long as the greatest force.
  restraint: vec3f,
  uplift: f32,
  depth: f32,
}

// The bead acts in full until the tools stand this share of its depth clear of the sheet.
const FULLY_CLOSED = 0.25;

fn together(a: BeadShare, b: BeadShare) -> BeadShare {
  // Lines may run either way.
  let side = select(1.0, -1.0, dot(a.restraint, b.restraint) < 0.0);
  return BeadShare(a.restraint + side * b.restraint, a.uplift + b.uplift, max(a.depth, b.depth));
}

// The corners' shares of the part of a segment that lies in an element. Neighbours judge the side of a node by the same
// number, so a line along their common edge is counted once.
fn crossing(segment: BeadSegment, positions: Corners) -> array<BeadShare, 4> {
  let across = vec2f(-segment.heading.y, segment.heading.x);
  var sides = vec4f();
  for (var k = 0; k < 4; k++) {
    sides[k] = dot(across, positions[k].position.xy - segment.start);
  }
  // The line enters by the edge that falls to its right, and leaves by the one that rises.
  var weights = vec4f();
  var ends = mat2x3f();
  for (var k = 0; k < 4; k++) {
    let next = (k + 1) % 4;
    let falls = f32(sides[k] >= 0.0) * f32(sides[next] < 0.0);
    let rises = f32(sides[k] < 0.0) * f32(sides[next] >= 0.0);
    let share = saturate(abs(sides[k]) / max(abs(sides[k] - sides[next]), 1e-20));
    let point = mix(positions[k].position, positions[next].position, share);
    ends += mat2x3f(falls * point, rises * point);
    weights[k] += 0.5 * (falls + rises) * (1.0 - share);
    weights[next] += 0.5 * (falls + rises) * share;
  }
  let along = vec2f(dot(segment.heading, ends[0].xy - segment.start), dot(segment.heading, ends[1].xy - segment.start));
  let within = clamp(along, vec2f(0.0), vec2f(segment.size));
  let chord = (ends[1] - ends[0]) * (abs(within.y - within.x) / max(abs(along.y - along.x), 1e-12));
  let normal = normalize(
    cross(positions[2].position - positions[0].position, positions[3].position - positions[1].position),
  );
  let whole = BeadShare(segment.restraint * cross(normal, chord), segment.uplift * length(chord), segment.depth);
  var shares = array<BeadShare, 4>();
  for (var k = 0; k < 4; k++) {
    shares[k] = BeadShare(
      weights[k] * whole.restraint, weights[k] * whole.uplift, f32(any(chord != vec3f(0.0))) * whole.depth,
    );
  }
  return shares;
}

// From 1 when the tools are closed on the sheet to 0 when they stand the bead's depth clear of it.
fn closure(bead: BeadShare, clearance: f32) -> f32 {
  return saturate((bead.depth - clearance) / max((1.0 - FULLY_CLOSED) * bead.depth, 1e-20));
}

// The impulse that would stop a node of this `momentum` from crossing the line, cut back to what the bead can give.
fn beadImpulse(bead: BeadShare, momentum: vec3f, closedTime: f32) -> vec3f {
  let stopping = -dot(bead.restraint, momentum) / max(dot(bead.restraint, bead.restraint), 1e-30);
  return clamp(stopping, -closedTime, closedTime) * bead.restraint;
}
