// The cell of the linear elements: one quadrilateral of a blank. What fills it is described in shared/on_modes.wgsl.
import chosen::element::{predictedStrain, respond as respondOnModes};
import chosen::material::Material;
import package::elements::contract::{Flat, Internal, Response, Row, Step, Vectors};
import package::elements::shared::hexahedron::{Corners, NodePair, cornerForces, isUpright, modesOf};
import package::elements::shared::on_modes::Step as ModeStep;
import package::tensor::zz;

const QUADRILATERALS = 1u;

alias State = array<Row, QUADRILATERALS>;

struct Outcome {
  response: Response,
  state: State,
}

fn cornersOf(v: Vectors) -> Corners {
  return Corners(NodePair(v[0], v[4]), NodePair(v[1], v[5]), NodePair(v[2], v[6]), NodePair(v[3], v[7]));
}

fn vectorsOf(c: Corners) -> Vectors {
  return Vectors(
    c[0].position, c[1].position, c[2].position, c[3].position,
    c[0].director, c[1].director, c[2].director, c[3].director,
  );
}

fn onModes(step: Step) -> ModeStep {
  let increment = modesOf(cornersOf(step.velocity), step.conditions.timeStep);
  return ModeStep(modesOf(cornersOf(step.end), 1.0), increment, step.conditions);
}

fn isSmall(step: Step) -> bool {
  let change = onModes(step).increment;
  let shape = onModes(step).end;
  let size = dot(shape.a1, shape.a1) + dot(shape.a2, shape.a2);
  return dot(change.a1, change.a1) + dot(change.a2, change.a2) < 0.25 * size;
}

fn predicted(material: Material, old: State, step: Step) -> Internal {
  return Internal(predictedStrain(material, old[0].reference, old[0].points, onModes(step)));
}

fn respond(material: Material, flat: Flat, old: State, step: Step, enhanced: Internal) -> Outcome {
  let row = old[0];
  let outcome = respondOnModes(material, row.reference, row.points, row.hourglass, onModes(step), enhanced[0]);
  let section = outcome.response.section;
  let upright = isUpright(cornersOf(step.end), onModes(step).end);
  let response = Response(
    vectorsOf(cornerForces(outcome.response.forces)),
    Internal(zz(section.stress.linear)),
    u32(upright),
    u32(upright && section.converged),
    outcome.response.materialWork,
    outcome.response.hourglassWork,
  );
  return Outcome(response, State(Row(row.reference, section.points, outcome.state)));
}
