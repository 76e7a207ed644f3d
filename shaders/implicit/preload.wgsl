// A preload is the forces that hold an element in the state that it starts with. They are kept in its material frame,
// so they turn with it, and stay in balance among themselves however far it turns.
import package::elements::contract::{Flat, Response, VECTORS};
import package::elements::shared::hexahedron::{Modes, Reference, materialFrame};
import package::implicit::motion::Motion;

// At the end of the step, from the diagonals of a cell with four corners.
fn frameOf(flat: Flat, motion: Motion) -> mat3x3f {
  var reference = Reference();
  reference.a1 = flat[2] - flat[0];
  reference.a2 = flat[3] - flat[1];
  var tangents = Modes();
  tangents.a1 = (motion.start[2] - motion.start[0]) + (motion.increment[2] - motion.increment[0]);
  tangents.a2 = (motion.start[3] - motion.start[1]) + (motion.increment[3] - motion.increment[1]);
  return materialFrame(reference, tangents);
}

// What would hold the element as it is at the end of the step.
fn preloadOf(response: Response, flat: Flat, motion: Motion) -> Response {
  let frame = frameOf(flat, motion);
  var preload = response;
  for (var v = 0; v < VECTORS; v++) {
    preload.forces[v] = response.forces[v] * frame;
  }
  return preload;
}

// What the preload leaves unbalanced.
fn lessPreload(response: Response, preload: Response, flat: Flat, motion: Motion) -> Response {
  let frame = frameOf(flat, motion);
  var rest = response;
  for (var v = 0; v < VECTORS; v++) {
    rest.forces[v] -= frame * preload.forces[v];
  }
  rest.imbalance[0] -= preload.imbalance[0];
  return rest;
}
