// The types of shaders/elements/contract.wgsl for a cell of a blank. That file's own have the size of one element, and
// a cell may hold two prisms.
import chosen::element::Hourglass;
import constants::{CELL_NODE_PAIRS, CELL_VECTORS};
import package::elements::shared::hexahedron::Reference;
import package::elements::shared::section::Points;

const VECTORS = CELL_VECTORS;

alias Vectors = array<vec3f, VECTORS>;
alias Flat = array<vec2f, CELL_NODE_PAIRS>;
// The enhanced thickness strain. An element balances any others by itself.
alias Internal = array<f32, 1>;

struct Step {
  start: Vectors,
  increment: Vectors,
}

struct Response {
  forces: Vectors,
  imbalance: Internal,
  isSound: u32,
  // N·mm, done on the material in this step.
  work: f32,
}

// A row of the sheet's table: all that one quadrilateral remembers.
struct Row {
  reference: Reference,
  points: Points,
  hourglass: Hourglass,
}

// s. So long that no material feels a rate.
const FOREVER = 1e30;
