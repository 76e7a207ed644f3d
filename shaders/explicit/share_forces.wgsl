// For each hanging node pair: evens out the forces of its two elements. Each end of its edge then gathers one of them,
// and so takes half of the sum.
import constants::WORKGROUP;
import package::elements::shared::hexahedron::NodePair;
import tables::{corners, ties};

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let own = ties::corners(invocation.x);
  let one = corners::force(own.x / 4u, own.x % 4u);
  let other = corners::force(own.y / 4u, own.y % 4u);
  let half = NodePair(0.5 * (one.position + other.position), 0.5 * (one.director + other.director));
  corners::set_force(own.x / 4u, own.x % 4u, half);
  corners::set_force(own.y / 4u, own.y % 4u, half);
}
