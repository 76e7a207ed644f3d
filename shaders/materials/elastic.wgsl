// A material that never yields, orthotropic in the material frame. It has the interface of
// shaders/materials/metal.wgsl.
import package::materials::elasticity::Elasticity;
import package::tensor::Sym;

struct Material {
  // What the stabilisation of the one-point elements goes by.
  elastic: Elasticity,
  // From the strains xx, yy, zz to those stresses.
  normal: mat3x3f,
  // The shear moduli xy, yz, xz.
  shear: vec3f,
}

struct Point {
  stress: Sym,
}

struct Update {
  point: Point,
  secantShear: f32,
  converged: bool,
}

fn elasticity(material: Material) -> Elasticity {
  return material.elastic;
}

fn update(material: Material, old: Point, strainIncrement: Sym, duration: f32) -> Update {
  let increment = Sym(material.normal * strainIncrement[0], 2.0 * material.shear * strainIncrement[1]);
  return Update(Point(old.stress + increment), material.elastic.mu, true);
}
