// SSH3D, as Ben Bettaieb, Velosa de Sena, Alves de Sousa, Valente, Habraken and Duchêne run it: their second set of
// assumed natural strains, and 14 enhanced strains.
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

fn enhancedModes(at: vec3f) -> array<Sym, 14> {
  return array(
    zetaZeta(at.z), zetaZeta(at.x * at.z), zetaZeta(at.y * at.z),
    xiXi(at.x), xiXi(at.x * at.y), xiXi(at.x * at.z),
    etaEta(at.y), etaEta(at.x * at.y), etaEta(at.y * at.z),
    xiEta(at.x), xiEta(at.y), xiEta(at.x * at.y), xiEta(at.x * at.z), xiEta(at.y * at.z),
  );
}
