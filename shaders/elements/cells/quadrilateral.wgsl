// The cell of a linear element in an explicit stage: one quadrilateral of the blank.
import chosen::element::{respond, sectionStrain};
import chosen::material::elasticity;
import constants::{FIRST_ROW, SCALES_ALL, SCALES_THICKNESS};
import hooks::faceLoads;
import package::elements::contract::{CellReport, Conditions, Report};
import package::elements::shared::composite_inertia::compositeStability;
import package::elements::shared::hexahedron::{cornerForces, isUpright, modesOf};
import package::elements::shared::inertia::stability;
import package::elements::shared::response::Step;
import package::elements::shared::section::enhancedIncrement;
import package::explicit::gather::cornerMotion;
import package::explicit::records::ElementInertia;
import package::physics::hooks::FaceLoads;
import tables::{corners, elements, materials};

// All four corners have the same, on the mid-surface point and on the director.
alias Masses = vec2f;

fn massesAt(corner: u32) -> vec2f {
  return corners::masses(corner / 4u);
}

fn firstRowOf(id: u32) -> u32 {
  return id;
}

// Invocations that only fill up the last tile have rows of their own.
fn isCell(id: u32) -> bool {
  return true;
}

fn takeStep(id: u32, conditions: Conditions) -> CellReport {
  let material = materials::material(0u);
  let reference = elements::reference(id);
  let points = elements::points(id);
  let motion = cornerMotion(id);
  let damping = 2.0 * conditions.hourglassDamping / max(conditions.timeStep, 1e-20);
  let step = Step(modesOf(motion.positions, 1.0), modesOf(motion.velocities, conditions.timeStep), conditions.duration, damping, elements::inertia(id).masses);
  @if(!COMPOSITE) let enhanced = enhancedIncrement(material, points, sectionStrain(reference, step));
  @if(!COMPOSITE) let outcome = respond(material, reference, points, elements::hourglass(id), step, enhanced);
  @if(COMPOSITE) let outcome = respond(material, reference, points, elements::hourglass(id), step);
  let response = outcome.response;
  elements::set_points(id, response.section.points);
  elements::set_hourglass(id, outcome.hourglass);

  var loads = FaceLoads(motion.positions, motion.velocities, step.end, reference.mass, cornerForces(response.forces), 0.0);
  faceLoads(&loads);
  for (var k = 0u; k < 4u; k++) {
    corners::set_force(FIRST_ROW + id, k, loads.forces[k]);
  }
  let change = dot(step.increment.a1, step.increment.a1) + dot(step.increment.a2, step.increment.a2);
  let size = dot(step.end.a1, step.end.a1) + dot(step.end.a2, step.end.a2);
  let report = Report(response.materialWork, response.hourglassWork, isUpright(motion.positions, step.end), response.section.converged);
  return CellReport(report, loads.work, change < 0.25 * size);
}

fn setMasses(id: u32, conditions: Conditions) {
  let material = materials::material(0u);
  let shape = modesOf(cornerMotion(id).positions, 1.0);
  let step = conditions.timeStep;
  @if(!COMPOSITE) let needs = stability(elasticity(material), shape, SCALES_THICKNESS);
  @if(COMPOSITE) let needs = compositeStability(material, elements::reference(id), elements::hourglass(id), shape, step);
  let trueMass = 0.25 * elements::reference(id).mass;
  let mass = select(trueMass, max(trueMass, needs.massPerStepSquared * step * step), SCALES_ALL);
  let masses = mass * vec2f(1.0, needs.directorRatio);
  elements::set_inertia(id, ElementInertia(masses, sqrt(trueMass / needs.massPerStepSquared)));
  corners::set_masses(FIRST_ROW + id, masses);
}
