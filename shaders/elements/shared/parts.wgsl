// The parts of a blank's quadrilateral: one hexahedron, or two prisms. The element's `State` lists their states.
import chosen::element::State;
import constants::{COLUMNS, NODE_PAIRS, PARTS, POINTS};
import package::elements::shared::hexahedron::Modes;
import package::elements::shared::on_modes::Step;
import package::elements::shared::section::Points;
import package::elements::shared::vectors::{Motion, Vectors};
import package::elements::shared::shapes::SQUARE;

// The second prism starts at the opposite corner.
fn cornerOf(part: i32, k: i32) -> vec2f {
  return SQUARE[(2 * part + k) % 4];
}

fn vectorsOf(a: Modes, part: i32) -> Vectors {
  var x = Vectors();
  for (var k = 0; k < NODE_PAIRS; k++) {
    let at = cornerOf(part, k);
    x[k] = at.x * a.a1 + at.y * a.a2 + (at.x * at.y) * a.a4;
    x[NODE_PAIRS + k] = a.a3 + at.y * a.a5 + at.x * a.a6 + (at.x * at.y) * a.a7;
  }
  return x;
}

fn motionOf(step: Step, part: i32) -> Motion {
  var own = Motion();
  own.increment = vectorsOf(step.increment, part);
  own.start = vectorsOf(step.end, part);
  for (var k = 0; k < (2 * NODE_PAIRS); k++) {
    own.start[k] -= own.increment[k];
  }
  return own;
}

// The transpose of `vectorsOf`.
fn addOnModes(f: ptr<function, Modes>, forces: Vectors, part: i32) {
  for (var k = 0; k < NODE_PAIRS; k++) {
    let at = cornerOf(part, k);
    (*f).a1 += at.x * forces[k];
    (*f).a2 += at.y * forces[k];
    (*f).a4 += (at.x * at.y) * forces[k];
    (*f).a3 += forces[NODE_PAIRS + k];
    (*f).a5 += at.y * forces[NODE_PAIRS + k];
    (*f).a6 += at.x * forces[NODE_PAIRS + k];
    (*f).a7 += (at.x * at.y) * forces[NODE_PAIRS + k];
  }
}

// Of stress and plastic strain. Any other memory is the first line's.
fn meanOf(history: State) -> Points {
  var mean = history.parts[0].columns[0];
  for (var g = 0; g < POINTS; g++) {
    for (var line = 1; line < (PARTS * COLUMNS); line++) {
      let point = history.parts[line / COLUMNS].columns[line % COLUMNS][g];
      mean[g].stress += point.stress;
      mean[g].plasticStrain += point.plasticStrain;
    }
    mean[g].stress *= 1.0 / f32(PARTS * COLUMNS);
    mean[g].plasticStrain /= f32(PARTS * COLUMNS);
  }
  return mean;
}
