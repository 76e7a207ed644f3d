// SHB20 (Abed-Meraim, Trinh and Combescure 2013): a quadratic hexahedron with 2 × 2 points in its plane.
import package::elements::continuum::line::Weights;
import package::elements::shared::shapes::{TWO_BY_TWO, bilinear, serendipity};
import package::tensor::Sym;

const PLANE = TWO_BY_TWO;
const CENTRE = vec2f(0.0);
const SHEAR_SCALE = 1.0;

fn weightsAt(at: vec2f) -> Weights {
  return Weights(serendipity(at), bilinear(at));
}

// It has none, and WGSL has no empty array.
fn enhancedModes(at: vec3f) -> array<Sym, 1> {
  return array(Sym());
}
