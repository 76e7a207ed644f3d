// The von Mises surface.
import package::materials::plasticity::{Equivalent, fromQuadratic};
import package::tensor::{Sym, contract, deviator};

struct Surface {
  // WGSL has no empty struct.
  unused: f32,
}

fn equivalent(surface: Surface, stress: Sym) -> Equivalent {
  let s = deviator(stress);
  return fromQuadratic(1.5 * contract(s, s), 1.5 * s);
}
