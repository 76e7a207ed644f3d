// A quadrilateral of a blank as a solid of the static solver, whichever linear elements fill it.
import chosen::element::respond as respondOnModes;
import chosen::material::Material;
import package::elements::shared::hexahedron::{Corners, NodePair, cornerForces, isUpright, modesOf};
import package::elements::shared::response::Step as ModeStep;
import package::implicit::blank::contract::{FOREVER, Flat, Internal, Response, Row, Step};
import package::tensor::zz;

alias State = Row;

struct Outcome {
  response: Response,
  state: State,
}

fn respond(material: Material, flat: Flat, old: State, step: Step, enhanced: Internal) -> Outcome {
  var moved = Corners();
  var end = Corners();
  for (var k = 0; k < 4; k++) {
    moved[k] = NodePair(step.increment[k], step.increment[4 + k]);
    end[k] = NodePair(step.start[k] + moved[k].position, step.start[4 + k] + moved[k].director);
  }
  let onModes = ModeStep(modesOf(end, 1.0), modesOf(moved, 1.0), FOREVER, 0.0, vec2f(1.0));
  let outcome = respondOnModes(material, old.reference, old.points, old.hourglass, onModes, enhanced[0]);
  let section = outcome.response.section;
  let corners = cornerForces(outcome.response.forces);
  var response = Response();
  for (var k = 0; k < 4; k++) {
    response.forces[k] = corners[k].position;
    response.forces[4 + k] = corners[k].director;
  }
  response.imbalance[0] = zz(section.stress.linear);
  response.isSound = u32(isUpright(end, onModes.end) && section.converged);
  response.work = outcome.response.materialWork;
  return Outcome(response, State(old.reference, section.points, outcome.hourglass));
}
