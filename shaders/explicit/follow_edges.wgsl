// For each hanging fibre: puts it midway between the ends of its edge. It has no mass, and touches no tool.
import constants::WORKGROUP;
import package::elements::shared::hexahedron::Fibre;
import package::explicit::records::{FibreTally, Motion};
import tables::{fibres, ties};

fn midway(a: Fibre, b: Fibre) -> Fibre {
  return Fibre(0.5 * (a.position + b.position), 0.5 * (a.director + b.director));
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let own = ties::fibres(invocation.x);
  let one = fibres::motion(own.y);
  let other = fibres::motion(own.z);
  fibres::set_motion(own.x, Motion(midway(one.place, other.place), midway(one.velocity, other.velocity)));
  fibres::set_tally(own.x, FibreTally());
}
