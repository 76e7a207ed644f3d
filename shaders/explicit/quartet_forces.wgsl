// For each quartet of a block, what element_forces.wgsl is for an element. Its quadrilaterals keep its history and hand
// on its forces: each those of a corner and of the middle after it, and the first also those of the centre.
import chosen::material::elasticity;
import constants::{FIRST_ROW, QUARTETS, WORKGROUP};
import package::elements::continuum::quadratic::{
  CENTRE, DIRECTORS, FIRST_BULGE, QUARTET_VECTORS, Quarter, QuartetOutcome, QuartetVectors, nodePairAt, historyOf, quarterOf,
  respond,
};
import package::elements::continuum::quadratic_damping::{dampingOf, viscosityOf};
import package::explicit::quartet_gather::quartetMotion;
import package::explicit::records::{DIVERGED, Fault, INVERTED, NOT_RETURNED, tallyCarry};
import tables::{corners, elements, materials, quartets, stage};

// A driver may assume that NaN never occurs, so divergence is recognised by bounds, long before it overflows.
fn faultOf(places: QuartetVectors, increment: QuartetVectors, outcome: QuartetOutcome) -> u32 {
  var isBounded = abs(outcome.work) < 1e20;
  for (var k = 0; k < 4; k++) {
    isBounded &= distance(increment[k], increment[4 + k]) < 0.5 * distance(places[k], places[4 + k]);
  }
  return select(INVERTED, select(DIVERGED, select(NOT_RETURNED, 0u, outcome.converged), isBounded), outcome.isUpright);
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  let first = 4u * min(id, QUARTETS - 1u);
  let step = stage::interval(0u).step;
  let clock = stage::clock(0u);
  let motion = quartetMotion(id);
  var start = motion.places;
  var increment = motion.velocities;
  for (var v = 0; v < QUARTET_VECTORS; v++) {
    increment[v] *= step;
    start[v] -= increment[v];
  }
  var quarters = array<Quarter, 4>();
  for (var k = 0u; k < 4u; k++) {
    quarters[k] = Quarter(elements::points(first + k), elements::hourglass(first + k));
  }
  let material = materials::material(0u);
  let flat = quartets::flat(id);
  var outcome = respond(step, material, flat, historyOf(quarters), start, increment);
  let viscosity = viscosityOf(stage::interval(0u).hourglassDamping, elasticity(material), flat, start);
  let damping = dampingOf(viscosity, start, increment);
  for (var k = 0; k <= CENTRE; k++) {
    outcome.forces[DIRECTORS + k] += damping.forces[k];
  }
  // Those that only fill up the last tile would write over the last quartet's rows.
  if id >= QUARTETS {
    return;
  }

  for (var k = 0; k < 4; k++) {
    let row = first + u32(k);
    let quarter = quarterOf(outcome.history, k);
    elements::set_points(row, quarter.points);
    elements::set_hourglass(row, quarter.hourglass);
    corners::set_force(FIRST_ROW + row, 0u, nodePairAt(outcome.forces, k));
    corners::set_force(FIRST_ROW + row, 1u, nodePairAt(outcome.forces, 4 + k));
    corners::set_bulge(FIRST_ROW + row, outcome.forces[FIRST_BULGE + k]);
  }
  corners::set_force(FIRST_ROW + first, 2u, nodePairAt(outcome.forces, CENTRE));

  var tally = elements::tally(first);
  tally.materialWork = tallyCarry(clock) * tally.materialWork + outcome.work;
  tally.hourglassWork = tallyCarry(clock) * tally.hourglassWork + outcome.tieWork + damping.work;
  elements::set_tally(first, tally);
  let cause = faultOf(motion.places, increment, outcome);
  if cause != 0u && elements::fault(first).cause == 0u {
    elements::set_fault(first, Fault(cause, clock.step));
  }
}
