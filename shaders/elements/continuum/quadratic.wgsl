// How the quadratic elements of continuum.wgsl lie in a quartet (cells/quartet.wgsl): which of its vectors are theirs,
// and how its four quadrilaterals keep their history.
import constants::{NODE_PAIRS, PARTS, POINTS};
import package::elements::continuum::continuum::State as Part;
import package::elements::contract::{Flat as QuartetFlat, Row, Vectors as QuartetVectors};
import package::elements::shared::hexahedron::NodePair;
import package::elements::shared::section::Points;
import package::elements::shared::vectors::{VECTORS, Vectors};

// A quartet's vectors are nine mid-surface points, nine directors and four offsets of nodes at mid-thickness.
const CENTRE = 8;
const DIRECTORS = 9;
const FIRST_MID_NODE = 18;

alias Rows = array<Row, 4>;

struct History {
  parts: array<Part, PARTS>,
  // As in `State`.
  gap: NodePair,
}

// What a quadrilateral remembers beside its `Points`. Those of an SHB20 are the line that runs through it.
struct State {
  // How far the centre node pair lies from the surface. Summed from increments, it keeps its digits.
  @if(!PRISMS) gap: NodePair,
  // The lines at the middle of the quartet's edge that starts in this quadrilateral, and on its prism's diagonal.
  @if(PRISMS) edge: Points,
  @if(PRISMS) diagonal: Points,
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

fn historyOf(rows: Rows) -> History {
  var history = History();
  @if(PRISMS) for (var part = 0; part < PARTS; part++) {
    let first = rows[2 * part].hourglass;
    history.parts[part] = Part(array(rows[2 * part + 1].hourglass.edge, first.diagonal, first.edge));
  }
  @if(!PRISMS) for (var k = 0; k < 4; k++) {
    history.parts[0].columns[k] = rows[k].points;
  }
  @if(!PRISMS) history.gap = rows[0].hourglass.gap;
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
fn rowsWith(old: Rows, history: History) -> Rows {
  var rows = old;
  for (var k = 0; k < 4; k++) {
    @if(PRISMS) rows[k].points = midway(edgeLine(history, k), edgeLine(history, (k + 3) % 4));
    @if(PRISMS) rows[k].hourglass = State(edgeLine(history, k), history.parts[k / 2].columns[1]);
    @if(!PRISMS) rows[k].points = history.parts[0].columns[k];
    @if(!PRISMS) rows[k].hourglass = State(history.gap);
  }
  return rows;
}
