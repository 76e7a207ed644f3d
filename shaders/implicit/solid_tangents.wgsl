// For each element: the exact derivative of its forces after an increment, by each of its unknowns. `seeded` and
// `derivativeOf` are the compiler's (docs/theory/compiler.md), so this kernel runs on the CPU only.
import chosen::solid::respond;
import constants::{UNKNOWNS, WORKGROUP};
import package::derivative::{derivativeOf, seeded};
import package::elements::contract::{Response, VECTORS};
import package::implicit::motion::stepOf;
import package::implicit::preload::lessPreload;
import tables::{inputs, materials, preloads, states, tangents};

const ENHANCED = UNKNOWNS - 3 * VECTORS;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  var unknown = 0u;
  loop {
    var motion = inputs::motion(id);
    var enhanced = inputs::enhanced(id);
    for (var i = 0u; i < 3 * VECTORS; i++) {
      motion.increment[i / 3][i % 3] = seeded(motion.increment[i / 3][i % 3], f32(unknown == i));
    }
    for (var m = 0u; m < ENHANCED; m++) {
      enhanced[m] = seeded(enhanced[m], f32(unknown == (3 * VECTORS + m)));
    }
    var response = respond(materials::material(0u), inputs::flat(id), states::state(id), stepOf(motion), enhanced).response;
    @if(PRELOADED) response = lessPreload(response, preloads::response(id), inputs::flat(id), motion);
    var column = Response();
    for (var i = 0u; i < 3 * VECTORS; i++) {
      column.forces[i / 3][i % 3] = derivativeOf(response.forces[i / 3][i % 3]);
    }
    for (var m = 0u; m < ENHANCED; m++) {
      column.imbalance[m] = derivativeOf(response.imbalance[m]);
    }
    tangents::set_column(id, unknown, column);
    unknown++;
    if unknown >= UNKNOWNS {
      break;
    }
  }
}
