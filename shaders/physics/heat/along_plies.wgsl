// For each element of a block: conduction in its plane, by the mean temperature through its thickness.
import constants::{FIRST_ROW, WORKGROUP};
import package::elements::shared::hexahedron::{Modes, Reference, modesOf};
import package::physics::heat::records::{SHARES, Warmth};
import package::physics::heat::substance::{Substance, fluidity};
import package::explicit::gather::cornerMotion;
import package::tensor::zz;
import tables::{corners, elements, heatLaws, materials, nodePairs};

// The derivatives of the four shape functions by ξ and η at the centre, and by both.
const SLOPES = 0.25 * mat2x4f(-1.0, 1.0, 1.0, -1.0, -1.0, -1.0, 1.0, 1.0);
const TWIST = 0.25 * vec4f(1.0, -1.0, 1.0, -1.0);

fn adjugate(m: mat2x2f) -> mat2x2f {
  return mat2x2f(m[1].y, -m[0].y, -m[1].x, m[0].x);
}

// Contravariant. A fabric conducts alike in all directions of its plane.
fn conductivityOf(substance: Substance, reference: Reference, fibre: vec2f, a: Modes) -> mat2x2f {
  let basis = mat2x3f(a.a1, a.a2);
  let metric = transpose(basis) * basis;
  let even = adjugate(metric) * (1.0 / determinant(metric));
  @if(WOVEN) return substance.fibreConductivity * even;
  @if(!WOVEN) {
    let natural = adjugate(mat2x2f(reference.a1, reference.a2)) * fibre;
    let along = natural / length(basis * natural);
    let extra = substance.fibreConductivity - substance.conductivity;
    return substance.conductivity * even + extra * mat2x2f(along * along.x, along * along.y);
  }
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  let own = elements::nodePairs(id);
  let reference = elements::reference(id);
  let material = materials::material(0u);
  let substance = heatLaws::substance(nodePairs::heat(own.x).ply);
  let shape = modesOf(cornerMotion(id).positions, 1.0);
  var temperatures = vec4f();
  for (var k = 0; k < 4; k++) {
    temperatures[k] = dot(SHARES, nodePairs::heat(own[k]).temperatures);
  }

  let area = 4.0 * length(cross(shape.a1, shape.a2));
  let thickness = 2.0 * length(shape.a3);
  let conductance = area * thickness * conductivityOf(substance, reference, material.fibre, shape);
  let total = conductance[0].x + conductance[1].y;
  // Exact on a parallelogram: the mean of ξ² is 1/3.
  let flows = -(SLOPES * (conductance * (temperatures * SLOPES)) + TWIST * (total / 3.0 * dot(TWIST, temperatures)));
  let stretch = thickness / material.thickness;
  let blankArea = 4.0 * determinant(mat2x2f(reference.a1, reference.a2));
  let pressure = -zz(elements::hourglass(id).membraneStress) * stretch * blankArea / area;
  let mean = dot(temperatures, vec4f(0.25));
  let warmth = Warmth(
    flows, total / 8.0, 0.25 * area, 0.25 * reference.mass, pressure, fluidity(substance, mean), mean,
  );
  corners::set_warmth(FIRST_ROW + id, warmth);
}
