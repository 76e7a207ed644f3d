// The eight-node elements with one point in their plane (shaders/elements/shared/response.wgsl), as solids of a structure.
import chosen::element::{Hourglass, respond as respondOnModes};
import chosen::material::Material;
import package::elements::shared::hexahedron::{Corners, NodePair, Reference, cornerForces, isUpright, modesOf};
import package::elements::shared::response::Step as ModeStep;
import package::elements::contract::{Columns, FOREVER, Flat, Internal, Response, Step, Vectors, endOf};
import package::tensor::zz;

struct State {
  columns: Columns,
  hourglass: Hourglass,
}

struct Outcome {
  response: Response,
  state: State,
}

fn cornersOf(v: Vectors) -> Corners {
  return Corners(NodePair(v[0], v[4]), NodePair(v[1], v[5]), NodePair(v[2], v[6]), NodePair(v[3], v[7]));
}

fn respond(material: Material, flat: Flat, old: State, step: Step, enhanced: Internal) -> Outcome {
  var reference = Reference();
  reference.a1 = 0.25 * ((flat[2] - flat[0]) + (flat[1] - flat[3]));
  reference.a2 = 0.25 * ((flat[2] - flat[0]) - (flat[1] - flat[3]));
  let end = cornersOf(endOf(step));
  let onModes = ModeStep(modesOf(end, 1.0), modesOf(cornersOf(step.increment), 1.0), FOREVER, 0.0, vec2f(1.0));
  let outcome = respondOnModes(material, reference, old.columns[0], old.hourglass, onModes, enhanced[0]);
  let section = outcome.response.section;
  let corners = cornerForces(outcome.response.forces);
  var forces = Vectors();
  for (var k = 0; k < 4; k++) {
    forces[k] = corners[k].position;
    forces[4 + k] = corners[k].director;
  }
  let isSound = isUpright(end, onModes.end) && section.converged;
  let response = Response(forces, Internal(zz(section.stress.linear)), u32(isSound));
  return Outcome(response, State(Columns(section.points), outcome.hourglass));
}
