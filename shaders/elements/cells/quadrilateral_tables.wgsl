// Where the explicit solver keeps the cell of quadrilateral.wgsl. shaders/explicit/element_forces.wgsl lists what such
// a file has.
import chosen::inertia::stabilityOf;
import constants::{FIRST_ROW, SCALES_ALL};
import hooks::faceLoads;
import package::elements::cells::quadrilateral::{cornersOf, onModes, vectorsOf};
import package::elements::contract::{Flat, Step, Vectors};
import package::elements::shared::hexahedron::modesOf;
import package::explicit::gather::cornerMotion;
import package::explicit::records::{CellMotion, ElementInertia, Interval};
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

// This cell goes by the `Reference` in its row.
fn flatOf(id: u32) -> Flat {
  return Flat();
}

fn motionOf(id: u32) -> CellMotion {
  let motion = cornerMotion(id);
  return CellMotion(vectorsOf(motion.positions), vectorsOf(motion.velocities));
}

fn setForces(id: u32, forces: Vectors, step: Step) -> f32 {
  let mass = elements::reference(id).mass;
  var loads = FaceLoads(cornersOf(step.end), cornersOf(step.velocity), onModes(step).end, mass, cornersOf(forces), 0.0);
  faceLoads(&loads);
  for (var k = 0u; k < 4u; k++) {
    corners::set_force(FIRST_ROW + id, k, loads.forces[k]);
  }
  return loads.work;
}

fn setMasses(id: u32, interval: Interval) {
  let reference = elements::reference(id);
  let shape = modesOf(cornerMotion(id).positions, 1.0);
  let step = interval.step;
  let needs = stabilityOf(materials::material(0u), reference, elements::hourglass(id), shape, step);
  let trueMass = 0.25 * reference.mass;
  let mass = select(trueMass, max(trueMass, needs.massPerStepSquared * step * step), SCALES_ALL);
  let masses = mass * vec2f(1.0, needs.directorRatio);
  elements::set_inertia(id, ElementInertia(masses, sqrt(trueMass / needs.massPerStepSquared)));
  corners::set_masses(FIRST_ROW + id, masses);
}
