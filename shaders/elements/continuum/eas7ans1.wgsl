// EAS7ANS1: EAS3ANS with four enhanced membrane strains against volumetric locking. docs/how-to/structures.md says how
// the modes were recovered.
import package::elements::continuum::components::{etaEta, xiXi, zetaZeta};
import package::elements::continuum::line::Weights;
import package::elements::shared::shapes::{TWO_BY_TWO, bilinear};
import package::tensor::Sym;

const PLANE = TWO_BY_TWO;
const CENTRE = vec2f(0.0);
const SHEAR_SCALE = 1.0;

fn weightsAt(at: vec2f) -> Weights {
  return Weights(bilinear(at), bilinear(at));
}

fn enhancedModes(at: vec3f) -> array<Sym, 7> {
  return array(
    zetaZeta(at.z), zetaZeta(at.x * at.z), zetaZeta(at.y * at.z),
    xiXi(at.x), xiXi(at.x * at.y),
    etaEta(at.y), etaEta(at.x * at.y),
  );
}
