// For each element of a block: the inertial mass that its present shape needs.
import chosen::material::elasticity;
import constants::{FIRST_ROW, SCALES_ALL, SCALES_THICKNESS, WORKGROUP};
import package::elements::shared::composite_inertia::compositeStability;
import package::elements::shared::hexahedron::modesOf;
import package::elements::shared::inertia::stability;
import package::explicit::gather::cornerMotion;
import package::explicit::records::ElementInertia;
import tables::{corners, elements, materials, stage};

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  let material = materials::material(0u);
  let shape = modesOf(cornerMotion(id).places, 1.0);
  let step = stage::interval(0u).step;
  @if(!COMPOSITE) let needs = stability(elasticity(material), shape, SCALES_THICKNESS);
  @if(COMPOSITE) let needs = compositeStability(material, elements::reference(id), elements::hourglass(id), shape, step);
  let trueMass = 0.25 * elements::reference(id).mass;
  let mass = select(trueMass, max(trueMass, needs.massPerStepSquared * step * step), SCALES_ALL);
  let masses = mass * vec2f(1.0, needs.directorRatio);
  elements::set_inertia(id, ElementInertia(masses, sqrt(trueMass / needs.massPerStepSquared)));
  corners::set_masses(FIRST_ROW + id, masses);
}
