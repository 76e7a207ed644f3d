// SHB15 (Abed-Meraim, Trinh and Combescure 2013): a quadratic prism, integrated at the middles of its three edges.
import package::elements::continuum::line::Weights;
import package::elements::shared::shapes::{linearTriangle, quadraticTriangle};
import package::tensor::Sym;

const PLANE = array(vec3f(0.5, 0.5, 1.0 / 6.0), vec3f(0.0, 0.5, 1.0 / 6.0), vec3f(0.5, 0.0, 1.0 / 6.0));
const CENTRE = vec2f(1.0 / 3.0);
const SHEAR_SCALE = 1.0;

fn weightsAt(at: vec2f) -> Weights {
  return Weights(quadraticTriangle(at), linearTriangle(at));
}

// It has none, and WGSL has no empty array.
fn enhancedModes(at: vec3f) -> array<Sym, 1> {
  return array(Sym());
}
