// The cell of a quadratic element in an explicit stage: a quartet, four quadrilaterals about one node pair. They keep its
// history, and hand on its forces and masses: each those of a corner and of the middle after it, and the first also
// those of the centre.
import chosen::material::elasticity;
import constants::{CELLS, FIRST_ROW, SCALES_ALL, SCALES_THICKNESS};
import package::elements::continuum::quadratic::{
  CENTRE, DIRECTORS, FIRST_BULGE, QUARTET_VECTORS, Quarter, QuartetOutcome, QuartetVectors, historyOf, nodePairAt,
  quarterOf, respond,
};
import package::elements::continuum::quadratic_damping::{dampingNeeds, dampingOf, viscosityOf};
import package::elements::continuum::quadratic_inertia::{QuartetMasses, quartetMasses, quartetNeeds};
import package::elements::contract::{CellReport, Conditions, Report};
import tables::{corners, elements, materials, nodePairs, quartets};

// At each corner: on the mid-surface point, on the director and on the offset of the node at mid-thickness.
alias Masses = array<vec3f, 4>;

// At a node pair: how far its node at mid-thickness lies from its mid-surface point. Only corners of quartets have one.
struct MidNodeOffset {
  place: vec3f,
  velocity: vec3f,
}

struct QuartetMotion {
  positions: QuartetVectors,
  velocities: QuartetVectors,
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

fn quartetMotion(id: u32) -> QuartetMotion {
  let own = quartets::nodePairs(id);
  var gathered = QuartetMotion();
  for (var k = 0; k <= CENTRE; k++) {
    let motion = nodePairs::motion(own[k]);
    gathered.positions[k] = motion.place.position;
    gathered.positions[DIRECTORS + k] = motion.place.director;
    gathered.velocities[k] = motion.velocity.position;
    gathered.velocities[DIRECTORS + k] = motion.velocity.director;
  }
  for (var k = 0; k < 4; k++) {
    let offset = nodePairs::midNodeOffset(own[k]);
    gathered.positions[FIRST_BULGE + k] = offset.place;
    gathered.velocities[FIRST_BULGE + k] = offset.velocity;
  }
  return gathered;
}

fn store(first: u32, outcome: QuartetOutcome) {
  for (var k = 0; k < 4; k++) {
    let row = first + u32(k);
    let quarter = quarterOf(outcome.history, k);
    elements::set_points(row, quarter.points);
    elements::set_hourglass(row, quarter.hourglass);
    corners::set_force(FIRST_ROW + row, 0u, nodePairAt(outcome.forces, k));
    corners::set_force(FIRST_ROW + row, 1u, nodePairAt(outcome.forces, 4 + k));
    corners::set_midNodeForce(FIRST_ROW + row, outcome.forces[FIRST_BULGE + k]);
  }
  corners::set_force(FIRST_ROW + first, 2u, nodePairAt(outcome.forces, CENTRE));
}

fn takeStep(id: u32, conditions: Conditions) -> CellReport {
  let first = firstRowOf(id);
  let motion = quartetMotion(id);
  var start = motion.positions;
  var increment = motion.velocities;
  for (var v = 0; v < QUARTET_VECTORS; v++) {
    increment[v] *= conditions.timeStep;
    start[v] -= increment[v];
  }
  var quarters = array<Quarter, 4>();
  for (var k = 0u; k < 4u; k++) {
    quarters[k] = Quarter(elements::points(first + k), elements::hourglass(first + k));
  }
  let material = materials::material(0u);
  let flat = quartets::flat(id);
  var outcome = respond(conditions.duration, material, flat, historyOf(quarters), start, increment);
  let damping = dampingOf(viscosityOf(conditions.hourglassDamping, elasticity(material), flat, start), start, increment);
  for (var k = 0; k <= CENTRE; k++) {
    outcome.forces[DIRECTORS + k] += damping.forces[k];
  }
  if isCell(id) {
    store(first, outcome);
  }
  var isStepSmall = true;
  for (var k = 0; k < 4; k++) {
    isStepSmall &= distance(increment[k], increment[4 + k]) < 0.5 * distance(motion.positions[k], motion.positions[4 + k]);
  }
  let report = Report(outcome.work, outcome.tieWork + damping.work, outcome.isUpright, outcome.converged);
  return CellReport(report, 0.0, isStepSmall);
}

fn storeMasses(first: u32, masses: QuartetMasses, stableStep: f32) {
  for (var k = 0; k < 4; k++) {
    let row = first + u32(k);
    var inertia = elements::inertia(row);
    inertia.stableStep = stableStep;
    elements::set_inertia(row, inertia);
    corners::set_masses(FIRST_ROW + row, Masses(
      vec3f(masses[k], masses[DIRECTORS + k], masses[FIRST_BULGE + k]),
      vec3f(masses[4 + k], masses[DIRECTORS + 4 + k], 0.0),
      f32(k == 0) * vec3f(masses[CENTRE], masses[DIRECTORS + CENTRE], 0.0),
      vec3f(),
    ));
  }
}

fn setMasses(id: u32, conditions: Conditions) {
  let step = conditions.timeStep;
  let elastic = elasticity(materials::material(0u));
  let flat = quartets::flat(id);
  let positions = quartetMotion(id).positions;
  var needs = quartetNeeds(elastic, flat, positions, SCALES_THICKNESS);
  let viscous = dampingNeeds(viscosityOf(conditions.hourglassDamping, elastic, flat, positions));
  for (var k = 0; k <= CENTRE; k++) {
    needs[DIRECTORS + k] += viscous[k];
  }
  var masses = quartetMasses(quartets::masses(id));
  var stableStep = 1e30;
  for (var v = 0; v < select(QUARTET_VECTORS, DIRECTORS, SCALES_THICKNESS); v++) {
    stableStep = min(stableStep, sqrt(masses[v] / needs[v]));
  }
  for (var v = 0; v < QUARTET_VECTORS; v++) {
    let longest = select(max(step, stableStep), step, v < DIRECTORS);
    let isScaled = SCALES_ALL || (SCALES_THICKNESS && v >= DIRECTORS);
    masses[v] = select(masses[v], max(masses[v], needs[v] * longest * longest), isScaled);
  }
  if isCell(id) {
    storeMasses(4u * id, masses, stableStep);
  }
}
