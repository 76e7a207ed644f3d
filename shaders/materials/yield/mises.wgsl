// The von Mises surface.
import package::materials::plasticity::quadraticNormal;
import package::tensor::{Sym, contract, deviator};

struct Surface {
  // WGSL has no empty struct.
  unused: f32,
}

fn surfaceNormal(surface: Surface, stress: Sym) -> Sym {
  let s = deviator(stress);
  return quadraticNormal(1.5 * contract(s, s), 1.5 * s);
}
