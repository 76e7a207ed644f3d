// An element's unbalanced forces at the end of a static increment.
import chosen::element::{Outcome, respond};
import constants::POINTS;
import package::elements::shared::hexahedron::{Corners, NodePair, cornerForces, isUpright, materialFrame, modesOf, turned};
import package::elements::shared::response::Step;
import package::implicit::records::{Preload, Residual};
import package::tensor::zz;
import tables::{elements, nodePairs, materials, settings};

// s. So long that no material feels a rate.
const FOREVER = 1e30;

struct Balance {
  outcome: Outcome,
  residual: Residual,
  // What would hold the element as it is now.
  preload: Preload,
  isSound: bool,
}

fn incrementsOf(element: u32) -> Corners {
  var increments = Corners();
  for (var k = 0; k < 4; k++) {
    increments[k] = nodePairs::step(elements::nodePairs(element)[k]).increment;
  }
  return increments;
}

fn balanceOf(element: u32, increments: Corners, enhanced: f32) -> Balance {
  let shares = settings::settings(0u);
  let reference = elements::reference(element);
  var places = increments;
  for (var k = 0; k < 4; k++) {
    let start = nodePairs::step(elements::nodePairs(element)[k]).start;
    places[k] = NodePair(start.position + increments[k].position, start.director + increments[k].director);
  }
  var points = elements::points(element);
  for (var g = 0; g < POINTS; g++) {
    points[g].stress *= shares.stressShare;
  }
  let step = Step(modesOf(places, 1.0), modesOf(increments, 1.0), FOREVER, 0.0, vec2f(1.0));
  let outcome = respond(materials::material(0u), reference, points, elements::hourglass(element), step, enhanced);

  let frame = materialFrame(reference, step.end);
  let preload = elements::preload(element);
  let own = Preload(turned(transpose(frame), outcome.response.forces), zz(outcome.response.section.stress.linear));
  let internal = cornerForces(outcome.response.forces);
  let holding = cornerForces(turned(shares.preloadShare * frame, preload.forces));
  var residual = Residual(internal, own.enhanced - shares.preloadShare * preload.enhanced);
  for (var k = 0; k < 4; k++) {
    residual.corners[k] = NodePair(internal[k].position - holding[k].position, internal[k].director - holding[k].director);
  }
  return Balance(outcome, residual, own, isUpright(places, step.end) && outcome.response.section.converged);
}
