// EAS7ANS2: EAS3ANS with four enhanced bending strains. docs/how-to/structures.md says how the modes were recovered.
import package::elements::continuum::components::{etaEta, xiEta, xiXi, zetaZeta};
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
    xiXi(at.x * at.z), etaEta(at.y * at.z),
    xiEta(at.x * at.z), xiEta(at.y * at.z),
  );
}
