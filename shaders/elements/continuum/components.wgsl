// Covariant tensors with one component, from which the elements build their enhanced strains.
import package::tensor::{Sym, onlyZz};

fn xiXi(value: f32) -> Sym {
  return Sym(vec3f(value, 0.0, 0.0), vec3f(0.0));
}

fn etaEta(value: f32) -> Sym {
  return Sym(vec3f(0.0, value, 0.0), vec3f(0.0));
}

fn zetaZeta(value: f32) -> Sym {
  return onlyZz(value);
}

fn xiEta(value: f32) -> Sym {
  return Sym(vec3f(0.0), vec3f(value, 0.0, 0.0));
}
