// For each cell of a block: takes the step that the node pairs have just made, keeps the new state, and leaves the forces
// at its corners for the node pairs to gather. `chosen::cell` is described in shaders/elements/contract.wgsl.
//
// Before the first step the kernel runs once with a step of zero, for the forces of the stress that is there.
import chosen::cell::{firstRowOf, isCell, takeStep};
import constants::{FIRST_ROW, WORKGROUP};
import hooks::materialClock;
import package::elements::contract::{CellReport, Conditions, ROOM_TEMPERATURE};
import package::explicit::records::{DIVERGED, ElementTally, Fault, INVERTED, NOT_RETURNED, tallyCarry};
import package::physics::hooks::MaterialClock;
import tables::{elements, stage};

// A driver may assume that NaN never occurs, so divergence is recognised by bounds, long before it overflows.
fn faultOf(cell: CellReport) -> u32 {
  let isBounded = cell.isStepSmall && abs(cell.report.materialWork + cell.report.hourglassWork) < 1e20;
  let ofMaterial = select(NOT_RETURNED, 0u, cell.report.converged);
  return select(INVERTED, select(DIVERGED, ofMaterial, isBounded), cell.report.isUpright);
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  let row = firstRowOf(id);
  let interval = stage::interval(0u);
  let clock = stage::clock(0u);
  var felt = MaterialClock(FIRST_ROW + row, interval.step, ROOM_TEMPERATURE);
  materialClock(&felt);
  let cell = takeStep(id, Conditions(interval.step, felt.duration, felt.temperature, interval.hourglassDamping));
  if !isCell(id) {
    return;
  }

  let tally = elements::tally(row);
  let carry = tallyCarry(clock);
  elements::set_tally(row, ElementTally(
    carry * tally.materialWork + cell.report.materialWork,
    carry * tally.hourglassWork + cell.report.hourglassWork,
    carry * tally.loadWork + cell.loadWork,
  ));
  let cause = faultOf(cell);
  if cause != 0u && elements::fault(row).cause == 0u {
    elements::set_fault(row, Fault(cause, clock.step));
  }
}
