// For each node pair of a sheet that sinks under its weight: the unbalanced force of all that acts on it from outside,
// and its exact derivative. Tools push without friction.
import constants::{GRIPS, WORKGROUP};
import package::physics::grippers::gripper::gripForce;
import package::physics::tool_contact::records::{BOTTOM, TOP, sideOf};
import package::elements::shared::hexahedron::NodePair;
import package::physics::loads::weight::weightOf;
import package::derivative::{derivativeOf, seeded};
import tables::{nodePairs, loads, settings, sinking};

// The normal forces on the bottom and the top node.
fn toolForces(id: u32, place: NodePair) -> vec2f {
  var forces = vec2f();
  for (var face = BOTTOM; face <= TOP; face++) {
    let candidate = nodePairs::candidate(id, face);
    let gap = dot(candidate.normal, place.position + sideOf(face) * place.director) - candidate.level;
    // A node that only just touches counts as held, or a blank on a flat die would first fall through it.
    forces[face] = select(0.0, -settings::toolStiffness(0u) * gap, gap < 1e-9);
  }
  return forces;
}

fn residualOf(id: u32, place: NodePair) -> NodePair {
  let weight = weightOf(sinking::mass(id));
  // In this drag a free sheet would sink by `fall` in one increment. It vanishes as the sheet comes to rest.
  let drag = length(weight) / settings::fall(0u) * (place.position - sinking::start(id));
  var residual = NodePair(drag - weight, vec3f());
  for (var k = 0u; k < GRIPS; k++) {
    residual.position -= gripForce(sinking::grip(id, k), place.position);
  }
  let forces = toolForces(id, place);
  for (var face = BOTTOM; face <= TOP; face++) {
    let push = forces[face] * nodePairs::candidate(id, face).normal;
    residual = NodePair(residual.position - push, residual.director - sideOf(face) * push);
  }
  return residual;
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  let place = nodePairs::motion(id).place;
  loads::set_toolForces(id, toolForces(id, place));
  loads::set_residual(id, residualOf(id, place));
  for (var unknown = 0u; unknown < 6u; unknown++) {
    var moved = place;
    for (var k = 0u; k < 3u; k++) {
      moved.position[k] = seeded(place.position[k], f32(unknown == k));
      moved.director[k] = seeded(place.director[k], f32(unknown == (3u + k)));
    }
    var column = residualOf(id, moved);
    for (var k = 0u; k < 3u; k++) {
      column.position[k] = derivativeOf(column.position[k]);
      column.director[k] = derivativeOf(column.director[k]);
    }
    loads::set_column(id, unknown, column);
  }
}
