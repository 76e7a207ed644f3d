// For each element of a block: takes the step that the node pairs have just made, keeps the new state, and leaves the
// forces at its corners for the node pairs to gather.
import chosen::element::{respond, sectionStrain};
import constants::{FIRST_ROW, WORKGROUP};
import package::elements::shared::hexahedron::{Corners, NodePair, cornerForces, isUpright, modesOf};
import package::physics::loads::pressure::pressureForces;
import package::elements::shared::response::{Response, Step};
import package::elements::shared::section::enhancedIncrement;
import package::physics::loads::weight::weightOf;
import package::explicit::gather::cornerMotion;
import package::explicit::records::{DIVERGED, ElementTally, Fault, INVERTED, NOT_RETURNED, tallyCarry};
import tables::{corners, elements, materials, stage, warmth};

// A driver may assume that NaN never occurs, so divergence is recognised by bounds, long before it overflows.
fn faultOf(places: Corners, step: Step, response: Response) -> u32 {
  let change = dot(step.increment.a1, step.increment.a1) + dot(step.increment.a2, step.increment.a2);
  let size = dot(step.end.a1, step.end.a1) + dot(step.end.a2, step.end.a2);
  let isBounded = change < 0.25 * size && abs(response.materialWork + response.hourglassWork) < 1e20;
  let ofMaterial = select(NOT_RETURNED, 0u, response.section.converged);
  return select(INVERTED, select(DIVERGED, ofMaterial, isBounded), isUpright(places, step.end));
}

fn pressureLoads(places: Corners, step: Step, stroke: f32) -> Corners {
  let pressure = stage::pressure(0u);
  let centre = 0.25 * (places[0].position + places[1].position + places[2].position + places[3].position);
  // An element on the seal is loaded by about the share of it that lies inside, so that the load does not jump.
  let width = length(step.end.a1) + length(step.end.a2);
  let inside = saturate(0.5 + (pressure.radius - distance(centre.xy, pressure.centre)) / width);
  return pressureForces(step.end, pressure.side, inside * mix(pressure.start, pressure.end, stroke));
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  let interval = stage::interval(0u);
  let clock = stage::clock(0u);
  let material = materials::material(0u);
  let reference = elements::reference(id);
  let points = elements::points(id);
  let motion = cornerMotion(id);

  // Before the first step the kernel runs once with a step of zero, for the forces of the stress that is there.
  let damping = 2.0 * interval.hourglassDamping / max(interval.step, 1e-20);
  var duration = interval.step;
  @if(HEATED) duration *= interval.pace * warmth::warmth(FIRST_ROW + id).fluidity;
  let step = Step(modesOf(motion.places, 1.0), modesOf(motion.velocities, interval.step), duration, damping, elements::inertia(id).masses);
  @if(!COMPOSITE) let enhanced = enhancedIncrement(material, points, sectionStrain(reference, step));
  @if(!COMPOSITE) let outcome = respond(material, reference, points, elements::hourglass(id), step, enhanced);
  @if(COMPOSITE) let outcome = respond(material, reference, points, elements::hourglass(id), step);
  let response = outcome.response;

  elements::set_points(id, response.section.points);
  elements::set_hourglass(id, outcome.hourglass);
  var forces = cornerForces(response.forces);
  var loadWork = 0.0;
  @if(PRESSURE) {
    let loads = pressureLoads(motion.places, step, clock.stroke);
    for (var k = 0; k < 4; k++) {
      forces[k] = NodePair(forces[k].position - loads[k].position, forces[k].director - loads[k].director);
      let velocity = motion.velocities[k];
      loadWork += interval.step * (dot(loads[k].position, velocity.position) + dot(loads[k].director, velocity.director));
    }
  }
  @if(GRAVITY) for (var k = 0; k < 4; k++) {
    forces[k].position -= weightOf(0.25 * reference.mass);
    loadWork += interval.step * dot(weightOf(0.25 * reference.mass), motion.velocities[k].position);
  }
  for (var k = 0u; k < 4u; k++) {
    corners::set_force(FIRST_ROW + id, k, forces[k]);
  }

  let tally = elements::tally(id);
  let carry = tallyCarry(clock);
  elements::set_tally(id, ElementTally(
    carry * tally.materialWork + response.materialWork,
    carry * tally.hourglassWork + response.hourglassWork,
    carry * tally.loadWork + loadWork,
  ));
  let cause = faultOf(motion.places, step, response);
  if cause != 0u && elements::fault(id).cause == 0u {
    elements::set_fault(id, Fault(cause, clock.step));
  }
}
