// An eight-node element with one point in its plane, as a solid of a structure. It is the cell of a blank, but for a
// history that starts at zero and so cannot hold the unstrained shape.
import chosen::element::State as ElementState;
import chosen::material::Material;
import package::elements::cells::quadrilateral::respond as respondAsCell;
import package::elements::contract::{Flat, Internal, Response, Row, Step};
import package::elements::shared::hexahedron::Reference;
import package::elements::shared::vectors::Columns;

struct State {
  columns: Columns,
  hourglass: ElementState,
}

struct Outcome {
  response: Response,
  state: State,
}

fn respond(material: Material, flat: Flat, old: State, step: Step, enhanced: Internal) -> Outcome {
  var reference = Reference();
  reference.a1 = 0.25 * ((flat[2] - flat[0]) + (flat[1] - flat[3]));
  reference.a2 = 0.25 * ((flat[2] - flat[0]) - (flat[1] - flat[3]));
  let cell = respondAsCell(material, flat, array(Row(reference, old.columns[0], old.hourglass)), step, enhanced);
  return Outcome(cell.response, State(Columns(cell.state[0].points), cell.state[0].hourglass));
}
