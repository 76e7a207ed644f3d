// Hill (1948): σ̄² = F (σyy - σzz)² + G (σzz - σxx)² + H (σxx - σyy)² + 2 L σyz² + 2 M σxz² + 2 N σxy².
import package::materials::plasticity::quadraticNormal;
import package::tensor::Sym;

struct Surface {
  fgh: vec3f,
  // In the order of the shears xy, yz, xz.
  nlm: vec3f,
}

fn surfaceNormal(surface: Surface, stress: Sym) -> Sym {
  let differences = stress[0].yzx - stress[0].zxy;
  let weighted = surface.fgh * differences;
  let shears = surface.nlm * stress[1];
  let square = dot(weighted, differences) + 2.0 * dot(shears, stress[1]);
  return quadraticNormal(square, Sym(weighted.zxy - weighted.yzx, shears));
}
