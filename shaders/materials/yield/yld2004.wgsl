// Yld2004-18p (Barlat et al. 2005): 4 σ̄ᵃ = Σ Σ |S′i - S″j|ᵃ, with S′ and S″ two linear maps of the deviator.
import package::materials::barlat::{normalFrom, powersOf, sumGradient, unitDeviator};
import package::tensor::{Sym, deviator};

struct Transform {
  c12: f32,
  c13: f32,
  c21: f32,
  c23: f32,
  c31: f32,
  c32: f32,
  xy: f32,
  yz: f32,
  xz: f32,
}

struct Surface {
  first: Transform,
  second: Transform,
}

fn normalBlock(c: Transform) -> mat3x3f {
  return mat3x3f(0.0, c.c21, c.c31, c.c12, 0.0, c.c32, c.c13, c.c23, 0.0);
}

fn mapped(c: Transform, s: Sym) -> Sym {
  return Sym(-(normalBlock(c) * s[0]), vec3f(c.xy, c.yz, c.xz) * s[1]);
}

fn mappedBack(c: Transform, t: Sym) -> Sym {
  return Sym(-(t[0] * normalBlock(c)), vec3f(c.xy, c.yz, c.xz) * t[1]);
}

fn surfaceNormal(surface: Surface, stress: Sym) -> Sym {
  let s = unitDeviator(stress);
  let first = powersOf(mapped(surface.first, s));
  let second = powersOf(mapped(surface.second, s));
  let gradient = mappedBack(surface.first, sumGradient(first, second)) + mappedBack(surface.second, sumGradient(second, first));
  return normalFrom(deviator(gradient), s);
}
