// The quadratic elements of continuum.wgsl in a blank. A quartet, four quadrilaterals about one node pair, is one SHB20 or
// two SHB15. Its node pairs are the four corners, the middles of the edges that start at them, and last the centre.
import chosen::material::{Material, elasticity};
import constants::{NODE_PAIRS, PARTS, POINTS};
import package::elements::shared::hexahedron::NodePair;
import package::elements::shared::section::Points;
import package::elements::continuum::continuum::{State, respondWithin};
import package::elements::continuum::quadratic_centre::{tieStiffness, tieWeights};
import package::elements::contract::{Flat, Internal, Step, VECTORS, Vectors};

const CENTRE = 8;
const DIRECTORS = 9;
const FIRST_BULGE = 18;
const QUARTET_VECTORS = 22;

// As `Vectors`: nine mid-surface points, nine directors and four bulges.
alias QuartetVectors = array<vec3f, QUARTET_VECTORS>;
alias QuartetFlat = array<vec2f, 9>;
alias QuartetNodePairs = array<u32, 9>;

struct History {
  parts: array<State, PARTS>,
  // As in `Hourglass`.
  gap: NodePair,
}

// What a quadrilateral remembers beside its `Points`. Those of an SHB20 are the line that runs through it.
struct Hourglass {
  // How far the centre node pair lies from the surface. Summed from increments, it keeps its digits.
  @if(!PRISMS) gap: NodePair,
  // The lines at the middle of the quartet's edge that starts in this quadrilateral, and on its prism's diagonal.
  @if(PRISMS) edge: Points,
  @if(PRISMS) diagonal: Points,
}

struct Quarter {
  points: Points,
  hourglass: Hourglass,
}

struct QuartetOutcome {
  forces: QuartetVectors,
  history: History,
  // N·mm, in this step.
  work: f32,
  tieWork: f32,
  isUpright: bool,
  converged: bool,
}

// The second prism starts at the opposite corner.
fn nodePairOf(part: i32, k: i32) -> i32 {
  @if(PRISMS) return array((2 * part) % 4, 2 * part + 1, (2 * part + 2) % 4, 2 * part + 4, 2 * part + 5, CENTRE)[k];
  @if(!PRISMS) return k;
}

// Where an element's vector is among its quartet's.
fn slotOf(part: i32, v: i32) -> i32 {
  return DIRECTORS * (v / NODE_PAIRS) + nodePairOf(part, v % NODE_PAIRS);
}

fn vectorsOf(x: QuartetVectors, part: i32) -> Vectors {
  var own = Vectors();
  for (var v = 0; v < VECTORS; v++) {
    own[v] = x[slotOf(part, v)];
  }
  return own;
}

// Seen from the centre, so that a shift costs no digits.
fn centred(x: QuartetVectors) -> QuartetVectors {
  var relative = x;
  for (var k = 0; k < DIRECTORS; k++) {
    relative[k] -= x[CENTRE];
  }
  return relative;
}

fn nodePairAt(x: QuartetVectors, k: i32) -> NodePair {
  return NodePair(x[k], x[DIRECTORS + k]);
}

// Of the quadrilateral between the corners.
fn areaOf(flat: QuartetFlat) -> f32 {
  return 0.5 * determinant(mat2x2f(flat[2] - flat[0], flat[3] - flat[1]));
}

fn historyOf(quarters: array<Quarter, 4>) -> History {
  var history = History();
  @if(PRISMS) for (var part = 0; part < PARTS; part++) {
    let first = quarters[2 * part].hourglass;
    history.parts[part] = State(array(quarters[2 * part + 1].hourglass.edge, first.diagonal, first.edge));
  }
  @if(!PRISMS) for (var k = 0; k < 4; k++) {
    history.parts[0].columns[k] = quarters[k].points;
  }
  @if(!PRISMS) history.gap = quarters[0].hourglass.gap;
  return history;
}

fn edgeLine(history: History, edge: i32) -> Points {
  return history.parts[edge / 2].columns[2 - 2 * (edge % 2)];
}

// Of stress and plastic strain. Any other memory is the first line's.
fn midway(one: Points, other: Points) -> Points {
  var mean = one;
  for (var g = 0; g < POINTS; g++) {
    mean[g].stress = 0.5 * (one[g].stress + other[g].stress);
    mean[g].plasticStrain = 0.5 * (one[g].plasticStrain + other[g].plasticStrain);
  }
  return mean;
}

// Among prisms, the centre of a quadrilateral lies midway between two lines. The sheet sees their mean.
fn quarterOf(history: History, k: i32) -> Quarter {
  @if(PRISMS) let edge = edgeLine(history, k);
  @if(PRISMS) return Quarter(midway(edge, edgeLine(history, (k + 3) % 4)), Hourglass(edge, history.parts[k / 2].columns[1]));
  @if(!PRISMS) return Quarter(history.parts[0].columns[k], Hourglass(history.gap));
}

fn squares(gap: NodePair) -> vec2f {
  return vec2f(dot(gap.position, gap.position), dot(gap.director, gap.director));
}

fn tie(whole: ptr<function, QuartetOutcome>, stiffness: vec2f, increment: QuartetVectors) {
  let weights = tieWeights();
  let old = (*whole).history.gap;
  var gap = old;
  for (var k = 0; k <= CENTRE; k++) {
    gap.position += weights[k] * increment[k];
    gap.director += weights[k] * increment[DIRECTORS + k];
  }
  for (var k = 0; k <= CENTRE; k++) {
    (*whole).forces[k] += (weights[k] * stiffness.x) * gap.position;
    (*whole).forces[DIRECTORS + k] += (weights[k] * stiffness.y) * gap.director;
  }
  (*whole).history.gap = gap;
  (*whole).tieWork = 0.5 * dot(stiffness, squares(gap) - squares(old));
}

fn respond(
  duration: f32, material: Material, flat: QuartetFlat, old: History, start: QuartetVectors, increment: QuartetVectors,
) -> QuartetOutcome {
  var whole = QuartetOutcome(QuartetVectors(), old, 0.0, 0.0, true, true);
  for (var part = 0; part < PARTS; part++) {
    var own = Flat();
    for (var k = 0; k < NODE_PAIRS; k++) {
      own[k] = flat[nodePairOf(part, k)];
    }
    let step = Step(vectorsOf(centred(start), part), vectorsOf(centred(increment), part));
    let outcome = respondWithin(duration, material, own, old.parts[part], step, Internal());
    for (var v = 0; v < VECTORS; v++) {
      whole.forces[slotOf(part, v)] += outcome.response.forces[v];
    }
    whole.history.parts[part] = outcome.state;
    whole.work += outcome.work;
    whole.isUpright &= outcome.isUpright;
    whole.converged &= outcome.converged;
  }
  @if(!PRISMS) tie(&whole, tieStiffness(elasticity(material), areaOf(flat), nodePairAt(start, CENTRE)), centred(increment));
  return whole;
}
