// The vectors of one element, in the order of shaders/elements/contract.wgsl. In a structure the sizes are those of the
// contract. In a blank the element may be only a part of the cell that the solver sees.
import constants::{COLUMNS, INTERNAL, MID_NODES, NODE_PAIRS};
import package::elements::shared::section::Points;

const VECTORS = 2 * NODE_PAIRS + MID_NODES;

alias Vectors = array<vec3f, VECTORS>;
alias Flat = array<vec2f, NODE_PAIRS>;
alias Internal = array<f32, INTERNAL>;

// The material on each line through the thickness.
alias Columns = array<Points, COLUMNS>;

// The element's shape at the start of a step, and how that changes in it.
struct Motion {
  start: Vectors,
  increment: Vectors,
}

fn endOf(motion: Motion) -> Vectors {
  var end = motion.start;
  for (var k = 0; k < VECTORS; k++) {
    end[k] += motion.increment[k];
  }
  return end;
}

fn middleOf(motion: Motion) -> Vectors {
  var middle = motion.start;
  for (var k = 0; k < VECTORS; k++) {
    middle[k] += 0.5 * motion.increment[k];
  }
  return middle;
}
