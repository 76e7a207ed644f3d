// For each cell of a block: takes the step that the node pairs have just made, keeps the new state, and leaves the
// forces at its corners for the node pairs to gather. Before the first step the kernel runs once with a step of zero,
// for the forces of the stress that is there.
//
// `chosen::solid` is the cell's mechanics (shaders/elements/contract.wgsl). `chosen::cell` lays it over the tables:
//
//   fn firstRowOf(id) -> u32                  in the table of elements, which has a row for each quadrilateral
//   fn isCell(id) -> bool                     false for an invocation that must write nothing
//   fn flatOf(id) -> Flat
//   fn motionOf(id) -> CellMotion
//   fn setForces(id, Vectors, Step) -> f32    less the loads, whose work in this step it returns
//   fn setMasses(id, Interval)                those that keep it stable, as `Masses` in the table of corners
//   fn massesAt(corner) -> vec2f              what a node pair gathers of them
import chosen::cell::{firstRowOf, flatOf, isCell, motionOf, setForces};
import chosen::solid::{QUADRILATERALS, State, isSmall, predicted, respond};
import constants::{FIRST_ROW, WORKGROUP};
import hooks::materialClock;
import package::elements::contract::{Response, Row, Step, VECTORS, incrementOf, plainConditions};
import package::explicit::records::{DIVERGED, ElementTally, Fault, INVERTED, NOT_RETURNED, tallyCarry};
import package::physics::hooks::MaterialClock;
import tables::{elements, materials, stage};

fn stepOf(id: u32) -> Step {
  let interval = stage::interval(0u);
  let conditions = plainConditions(interval.step, interval.hourglassDamping, elements::inertia(firstRowOf(id)).masses);
  var felt = MaterialClock(FIRST_ROW + firstRowOf(id), conditions);
  materialClock(&felt);
  let motion = motionOf(id);
  var step = Step(motion.positions, motion.positions, motion.velocities, felt.conditions, 0.0);
  let increment = incrementOf(step);
  for (var v = 0; v < VECTORS; v++) {
    step.start[v] -= increment[v];
  }
  return step;
}

// A driver may assume that NaN never occurs, so divergence is recognised by bounds, long before it overflows.
fn faultOf(step: Step, response: Response) -> u32 {
  let isBounded = isSmall(step) && abs(response.work + response.hourglassWork) < 1e20;
  let ofMaterial = select(NOT_RETURNED, 0u, response.isSound == 1u);
  return select(INVERTED, select(DIVERGED, ofMaterial, isBounded), response.isUpright == 1u);
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  let first = firstRowOf(id);
  let material = materials::material(0u);
  var old = State();
  for (var k = 0u; k < QUADRILATERALS; k++) {
    old[k] = Row(elements::reference(first + k), elements::points(first + k), elements::hourglass(first + k));
  }
  let step = stepOf(id);
  let outcome = respond(material, flatOf(id), old, step, predicted(material, old, step));
  if !isCell(id) {
    return;
  }

  for (var k = 0u; k < QUADRILATERALS; k++) {
    elements::set_points(first + k, outcome.state[k].points);
    elements::set_hourglass(first + k, outcome.state[k].hourglass);
  }
  let response = outcome.response;
  let loadWork = setForces(id, response.forces, step);
  let clock = stage::clock(0u);
  let tally = elements::tally(first);
  let carry = tallyCarry(clock);
  elements::set_tally(first, ElementTally(
    carry * tally.materialWork + response.work,
    carry * tally.hourglassWork + response.hourglassWork,
    carry * tally.loadWork + loadWork,
  ));
  let cause = faultOf(step, response);
  if cause != 0u && elements::fault(first).cause == 0u {
    elements::set_fault(first, Fault(cause, clock.step));
  }
}
