// For each quartet of a block: its residual, and the state that the host keeps once Newton's method has converged.
import constants::WORKGROUP;
import package::implicit::quartet_residual::balanceOf;
import package::implicit::records::Report;
import package::elements::continuum::quadratic::quarterOf;
import tables::{inputs, results};

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  let balance = balanceOf(id, inputs::increment(id));
  let outcome = balance.outcome;
  results::set_residual(id, balance.residual);
  results::set_report(id, Report(outcome.work, u32(outcome.isUpright && outcome.converged)));
  results::set_preload(id, balance.preload);
  for (var k = 0; k < 4; k++) {
    results::set_quarter(id, u32(k), quarterOf(outcome.history, k));
  }
}
