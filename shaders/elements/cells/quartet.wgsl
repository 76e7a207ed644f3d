// The cell of the quadratic elements: a quartet, four quadrilaterals of a blank about one node pair. It is one SHB20 or
// two SHB15. Its node pairs are the four corners, the middles of the edges that start at them, and last the centre.
import chosen::material::{Material, elasticity};
import constants::{NODE_PAIRS, PARTS};
import package::elements::continuum::continuum::stepped;
import package::elements::continuum::quadratic::{
  CENTRE, DIRECTORS, areaOf, centred, historyOf, nodePairAt, nodePairOf, rowsWith, slotOf, vectorsOf,
};
import package::elements::continuum::quadratic_centre::{tie, tieStiffness};
import package::elements::continuum::quadratic_damping::{damp, viscosityOf};
import package::elements::contract::{Flat, Internal, Response, Row, Step, incrementOf};
import package::elements::shared::vectors::{Flat as PartFlat, Internal as PartInternal, Motion, VECTORS};

const QUADRILATERALS = 4u;

alias State = array<Row, QUADRILATERALS>;

struct Outcome {
  response: Response,
  state: State,
}

fn isSmall(step: Step) -> bool {
  let increment = incrementOf(step);
  var small = true;
  for (var k = 0; k < 4; k++) {
    small &= distance(increment[k], increment[4 + k]) < 0.5 * distance(step.end[k], step.end[4 + k]);
  }
  return small;
}

// Quadratic elements have no enhanced strain.
fn predicted(material: Material, old: State, step: Step) -> Internal {
  return Internal();
}

fn respond(material: Material, flat: Flat, old: State, step: Step, enhanced: Internal) -> Outcome {
  let increment = incrementOf(step);
  var history = historyOf(old);
  var response = Response();
  var isUpright = true;
  var converged = true;
  for (var part = 0; part < PARTS; part++) {
    var own = PartFlat();
    for (var k = 0; k < NODE_PAIRS; k++) {
      own[k] = flat[nodePairOf(part, k)];
    }
    let motion = Motion(vectorsOf(centred(step.start), part), vectorsOf(centred(increment), part));
    let now = stepped(step.conditions, material, own, history.parts[part], motion, PartInternal());
    for (var v = 0; v < VECTORS; v++) {
      response.forces[slotOf(part, v)] += now.forces[v];
    }
    history.parts[part] = now.state;
    response.work += now.work;
    isUpright &= now.isUpright;
    converged &= now.converged;
  }
  response.isUpright = u32(isUpright);
  response.isSound = u32(isUpright && converged);
  let elastic = elasticity(material);
  @if(!PRISMS) {
    let stiffness = tieStiffness(elastic, areaOf(flat), nodePairAt(step.start, CENTRE));
    history.gap = tie(&response, stiffness, history.gap, centred(increment));
  }
  damp(&response, viscosityOf(step.conditions.hourglassDamping, elastic, flat, step.start), step.start, increment);
  return Outcome(response, rowsWith(old, history));
}
