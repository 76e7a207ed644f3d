// SHB6 (Trinh, Abed-Meraim and Combescure 2009): a linear prism with one point in its plane, whose transverse shear is
// scaled down against locking. docs/how-to/structures.md lists where this departs from the paper.
import package::elements::continuum::components::zetaZeta;
import package::elements::continuum::line::Weights;
import package::elements::shared::shapes::linearTriangle;
import package::tensor::Sym;

const CENTRE = vec2f(1.0 / 3.0);
const PLANE = array(vec3f(CENTRE, 0.5));
// The paper's fit. It acts on the strain and again on the stress.
const SHEAR_SCALE = 0.45;

fn weightsAt(at: vec2f) -> Weights {
  return Weights(linearTriangle(at), linearTriangle(at));
}

// Without it, a metal would lock in bending. It stays zero under the modified elasticity.
fn enhancedModes(at: vec3f) -> array<Sym, 1> {
  return array(zetaZeta(at.z));
}
