// Where the explicit solver keeps the cell of quartet.wgsl. Its quadrilaterals hand on its forces and masses: each
// those of a corner and of the middle after it, and the first also those of the centre.
import chosen::material::elasticity;
import constants::{CELLS, FIRST_ROW, SCALES_ALL, SCALES_THICKNESS};
import package::elements::continuum::quadratic::{CENTRE, DIRECTORS, FIRST_MID_NODE, nodePairAt};
import package::elements::continuum::quadratic_damping::{dampingNeeds, viscosityOf};
import package::elements::continuum::quadratic_inertia::{QuartetMasses, quartetMasses, quartetNeeds};
import package::elements::contract::{Flat, Step, VECTORS, Vectors};
import package::explicit::records::{CellMotion, Interval};
import tables::{corners, elements, materials, nodePairs, quartets};

// At each corner: on the mid-surface point, on the director and on the offset of the node at mid-thickness.
alias Masses = array<vec3f, 4>;

// At a node pair: how far its node at mid-thickness lies from its mid-surface point. Only corners of quartets have one.
struct MidNodeOffset {
  place: vec3f,
  velocity: vec3f,
}

fn massesAt(corner: u32) -> vec2f {
  return corners::masses(corner / 4u)[corner % 4u].xy;
}

// Invocations that only fill up the last tile work on the last quartet, and must not write over its rows.
fn firstRowOf(id: u32) -> u32 {
  return 4u * min(id, CELLS - 1u);
}

fn isCell(id: u32) -> bool {
  return id < CELLS;
}

fn flatOf(id: u32) -> Flat {
  return quartets::flat(id);
}

fn motionOf(id: u32) -> CellMotion {
  let own = quartets::nodePairs(id);
  var gathered = CellMotion();
  for (var k = 0; k <= CENTRE; k++) {
    let motion = nodePairs::motion(own[k]);
    gathered.positions[k] = motion.place.position;
    gathered.positions[DIRECTORS + k] = motion.place.director;
    gathered.velocities[k] = motion.velocity.position;
    gathered.velocities[DIRECTORS + k] = motion.velocity.director;
  }
  for (var k = 0; k < 4; k++) {
    let offset = nodePairs::midNodeOffset(own[k]);
    gathered.positions[FIRST_MID_NODE + k] = offset.place;
    gathered.velocities[FIRST_MID_NODE + k] = offset.velocity;
  }
  return gathered;
}

// A quartet takes no loads on its faces.
fn setForces(id: u32, forces: Vectors, step: Step) -> f32 {
  let first = FIRST_ROW + firstRowOf(id);
  for (var k = 0; k < 4; k++) {
    corners::set_force(first + u32(k), 0u, nodePairAt(forces, k));
    corners::set_force(first + u32(k), 1u, nodePairAt(forces, 4 + k));
    corners::set_midNodeForce(first + u32(k), forces[FIRST_MID_NODE + k]);
  }
  corners::set_force(first, 2u, nodePairAt(forces, CENTRE));
  return 0.0;
}

fn storeMasses(first: u32, masses: QuartetMasses, stableStep: f32) {
  for (var k = 0; k < 4; k++) {
    let row = first + u32(k);
    var inertia = elements::inertia(row);
    inertia.stableStep = stableStep;
    elements::set_inertia(row, inertia);
    corners::set_masses(FIRST_ROW + row, Masses(
      vec3f(masses[k], masses[DIRECTORS + k], masses[FIRST_MID_NODE + k]),
      vec3f(masses[4 + k], masses[DIRECTORS + 4 + k], 0.0),
      f32(k == 0) * vec3f(masses[CENTRE], masses[DIRECTORS + CENTRE], 0.0),
      vec3f(),
    ));
  }
}

fn setMasses(id: u32, interval: Interval) {
  let step = interval.step;
  let elastic = elasticity(materials::material(0u));
  let flat = flatOf(id);
  let positions = motionOf(id).positions;
  var needs = quartetNeeds(elastic, flat, positions, SCALES_THICKNESS);
  let viscous = dampingNeeds(viscosityOf(interval.hourglassDamping, elastic, flat, positions));
  for (var k = 0; k <= CENTRE; k++) {
    needs[DIRECTORS + k] += viscous[k];
  }
  var masses = quartetMasses(quartets::masses(id));
  var stableStep = 1e30;
  for (var v = 0; v < select(VECTORS, DIRECTORS, SCALES_THICKNESS); v++) {
    stableStep = min(stableStep, sqrt(masses[v] / needs[v]));
  }
  for (var v = 0; v < VECTORS; v++) {
    let longest = select(max(step, stableStep), step, v < DIRECTORS);
    let isScaled = SCALES_ALL || (SCALES_THICKNESS && v >= DIRECTORS);
    masses[v] = select(masses[v], max(masses[v], needs[v] * longest * longest), isScaled);
  }
  if isCell(id) {
    storeMasses(4u * id, masses, stableStep);
  }
}
