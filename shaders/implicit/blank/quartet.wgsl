// A quartet of a blank, one SHB20 or two SHB15, as a solid of the static solver.
import chosen::material::Material;
import package::elements::continuum::quadratic::{Quarter, historyOf, quarterOf, respond as respondInQuartet};
import package::implicit::blank::contract::{FOREVER, Flat, Internal, Response, Row, Step};

alias State = array<Row, 4>;

struct Outcome {
  response: Response,
  state: State,
}

fn respond(material: Material, flat: Flat, old: State, step: Step, enhanced: Internal) -> Outcome {
  var quarters = array<Quarter, 4>();
  for (var k = 0; k < 4; k++) {
    quarters[k] = Quarter(old[k].points, old[k].hourglass);
  }
  let whole = respondInQuartet(FOREVER, material, flat, historyOf(quarters), step.start, step.increment);
  var state = old;
  for (var k = 0; k < 4; k++) {
    let quarter = quarterOf(whole.history, k);
    state[k] = Row(old[k].reference, quarter.points, quarter.hourglass);
  }
  return Outcome(Response(whole.forces, Internal(), u32(whole.isUpright && whole.converged), whole.work), state);
}
