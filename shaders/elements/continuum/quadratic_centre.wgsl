// An SHB20 has no node at its centre, yet a uniform pressure pulls at its corners, which contact cannot. So the centre
// node pair meets the tools as any other, and springs tie it to the element's surface. All nine node pairs are then
// pushed.
import chosen::formulation::weightsAt;
import package::elements::continuum::quadratic::{CENTRE, DIRECTORS};
import package::elements::contract::{Response, Vectors};
import package::elements::shared::hexahedron::NodePair;
import package::materials::elasticity::Elasticity;

// How the gap between the centre node pair and the surface changes with each of the nine.
fn tieWeights() -> array<f32, 9> {
  let shapes = weightsAt(vec2f(0.0));
  var weights = array<f32, 9>();
  for (var k = 0; k < 8; k++) {
    weights[k] = -shapes.nodePairs[k].x;
  }
  weights[8] = 1.0;
  return weights;
}

// So a pressure p on both faces leaves the sheet thinner than the tools' gap by about 0.1 p/E of its thickness.
const ACROSS = 10.0;

// N/mm, on the mid-surface point and on the director. The first is of the order of the element's stiffness in its
// plane, and adds about a seventh to its scaled mass.
fn tieStiffness(elastic: Elasticity, area: f32, centre: NodePair) -> vec2f {
  let thickness = 2.0 * length(centre.director);
  return 2.0 * elastic.mu * vec2f(thickness, ACROSS * area / thickness);
}

fn squares(gap: NodePair) -> vec2f {
  return vec2f(dot(gap.position, gap.position), dot(gap.director, gap.director));
}

// Adds the springs' forces and work, and returns the gap after the increment.
fn tie(response: ptr<function, Response>, stiffness: vec2f, old: NodePair, increment: Vectors) -> NodePair {
  let weights = tieWeights();
  var gap = old;
  for (var k = 0; k <= CENTRE; k++) {
    gap.position += weights[k] * increment[k];
    gap.director += weights[k] * increment[DIRECTORS + k];
  }
  for (var k = 0; k <= CENTRE; k++) {
    (*response).forces[k] += (weights[k] * stiffness.x) * gap.position;
    (*response).forces[DIRECTORS + k] += (weights[k] * stiffness.y) * gap.director;
  }
  (*response).hourglassWork += 0.5 * dot(stiffness, squares(gap) - squares(old));
  return gap;
}
