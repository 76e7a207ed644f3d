// Yld91 (Barlat, Lege and Brem 1991): 2 σ̄ᵃ = |S1 - S2|ᵃ + |S2 - S3|ᵃ + |S3 - S1|ᵃ, with S linear in the stress.
import package::materials::barlat::{normalFrom, powersOf, sumGradient, unitDeviator};
import package::tensor::Sym;

struct Surface {
  // The weights of σyy - σzz, σzz - σxx and σxx - σyy.
  c1: f32,
  c2: f32,
  c3: f32,
  xy: f32,
  yz: f32,
  xz: f32,
}

// This map is its own transpose.
fn mapped(w: Surface, t: Sym) -> Sym {
  let weighted = vec3f(w.c1, w.c2, w.c3) * (t[0].yzx - t[0].zxy) / 3.0;
  return Sym(weighted.zxy - weighted.yzx, vec3f(w.xy, w.yz, w.xz) * t[1]);
}

fn surfaceNormal(surface: Surface, stress: Sym) -> Sym {
  let s = unitDeviator(stress);
  let powers = powersOf(mapped(surface, s));
  return normalFrom(2.0 * mapped(surface, sumGradient(powers, powers)), s);
}
