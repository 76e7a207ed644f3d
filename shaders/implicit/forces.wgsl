// For each element of a block: its residual, and the state that the host keeps once Newton's method has converged.
import constants::WORKGROUP;
import package::implicit::records::Report;
import package::implicit::residual::{balanceOf, incrementsOf};
import tables::{results, unknowns};

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  let balance = balanceOf(id, incrementsOf(id), unknowns::enhanced(id));
  let response = balance.outcome.response;
  results::set_residual(id, balance.residual);
  results::set_report(id, Report(response.materialWork, u32(balance.isSound)));
  results::set_preload(id, balance.preload);
  results::set_points(id, response.section.points);
  results::set_hourglass(id, balance.outcome.hourglass);
}
