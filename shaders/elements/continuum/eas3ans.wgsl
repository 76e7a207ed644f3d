// EAS3ANS (Rah et al. 2012): assumed natural strains, and three enhanced thickness strains.
import package::elements::continuum::components::{zetaZeta};
import package::elements::continuum::line::Weights;
import package::elements::shared::shapes::{TWO_BY_TWO, bilinear};
import package::tensor::Sym;

const PLANE = TWO_BY_TWO;
const CENTRE = vec2f(0.0);
const SHEAR_SCALE = 1.0;

fn weightsAt(at: vec2f) -> Weights {
  return Weights(bilinear(at), bilinear(at));
}

fn enhancedModes(at: vec3f) -> array<Sym, 3> {
  return array(
    zetaZeta(at.z), zetaZeta(at.x * at.z), zetaZeta(at.y * at.z),
  );
}
