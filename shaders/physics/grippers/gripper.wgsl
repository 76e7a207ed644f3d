// A gripper pulls on the sheet's edge through a cord, with a set force and a spring, towards a point of its frame.

// One node's share of it. Zeros for none.
struct Grip {
  // Where the node lies in the flat blank, and the way from there to the frame.
  start: vec3f,
  heading: vec3f,
  reach: f32,
  force: f32,
  stiffness: f32,
}

fn gripForce(grip: Grip, position: vec3f) -> vec3f {
  let back = grip.start - position;
  let cord = grip.reach * grip.heading + back;
  let size = sqrt(dot(cord, cord) + 1e-12);
  // size - reach, without subtracting two near-equal numbers.
  let extension = dot(back, 2.0 * grip.reach * grip.heading + back) / (size + grip.reach);
  // A cord goes slack, and cannot push.
  return max(grip.force + grip.stiffness * extension, 0.0) / size * cord;
}
