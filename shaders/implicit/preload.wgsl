// A preload is the forces that hold an element in the state that it starts with. They are kept in its material frame, so
// they turn with it, and stay in balance among themselves however far it turns.
import chosen::contract::{Flat, Response, Step, VECTORS};
import package::elements::shared::hexahedron::{Modes, Reference, materialFrame};

// At the end of the step, from the diagonals of a cell with four corners.
fn frameOf(flat: Flat, step: Step) -> mat3x3f {
  var reference = Reference();
  reference.a1 = flat[2] - flat[0];
  reference.a2 = flat[3] - flat[1];
  var tangents = Modes();
  tangents.a1 = (step.start[2] - step.start[0]) + (step.increment[2] - step.increment[0]);
  tangents.a2 = (step.start[3] - step.start[1]) + (step.increment[3] - step.increment[1]);
  return materialFrame(reference, tangents);
}

// What would hold the element as it is at the end of the step.
fn preloadOf(response: Response, flat: Flat, step: Step) -> Response {
  let frame = frameOf(flat, step);
  var preload = response;
  for (var v = 0; v < VECTORS; v++) {
    preload.forces[v] = response.forces[v] * frame;
  }
  return preload;
}

// What the preload leaves unbalanced.
fn lessPreload(response: Response, preload: Response, flat: Flat, step: Step) -> Response {
  let frame = frameOf(flat, step);
  var rest = response;
  for (var v = 0; v < VECTORS; v++) {
    rest.forces[v] -= frame * preload.forces[v];
  }
  rest.imbalance[0] -= preload.imbalance[0];
  return rest;
}
