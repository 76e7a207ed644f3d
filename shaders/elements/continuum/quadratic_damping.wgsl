// A quadratic element has twice as many node pairs as lines of points, so its thickness can vary between the lines
// against almost no stiffness. The heavy directors of selective mass scaling would ring in those modes, and falsify the
// thickness at the nodes. A viscosity resists any change of thickness that is not linear along an edge.
import package::materials::elasticity::Elasticity;
import package::elements::continuum::quadratic::{CENTRE, DIRECTORS, areaOf, nodePairAt};
import package::elements::continuum::quadratic_centre::tieStiffness;
import package::elements::contract::{Flat, Response, Vectors};

// The middle and the two ends of each edge. Prisms also have the last, their diagonal.
const EDGES = array(vec3i(4, 0, 1), vec3i(5, 1, 2), vec3i(6, 2, 3), vec3i(7, 3, 0), vec3i(CENTRE, 0, 2));
@if(PRISMS) const EDGE_COUNT = 5;
@if(!PRISMS) const EDGE_COUNT = 4;
const CURVING = vec3f(1.0, -0.5, -0.5);

// N/mm, on the increment of one step. At the default `share` of 0.1, it is about the elastic stiffness of the
// thickness.
fn viscosityOf(share: f32, elastic: Elasticity, flat: Flat, x: Vectors) -> f32 {
  return share * tieStiffness(elastic, areaOf(flat), nodePairAt(x, CENTRE)).y;
}

// Adds the viscous forces on the directors, and their work.
fn damp(response: ptr<function, Response>, viscosity: f32, start: Vectors, increment: Vectors) {
  // Taken at mid-step, a director that only turns does not grow.
  var along = array<vec3f, DIRECTORS>();
  var growth = array<f32, DIRECTORS>();
  for (var k = 0; k <= CENTRE; k++) {
    along[k] = normalize(start[DIRECTORS + k] + 0.5 * increment[DIRECTORS + k]);
    growth[k] = dot(along[k], increment[DIRECTORS + k]);
  }
  var forces = array<vec3f, DIRECTORS>();
  var work = 0.0;
  for (var e = 0; e < EDGE_COUNT; e++) {
    let edge = EDGES[e];
    let curving = dot(CURVING, vec3f(growth[edge.x], growth[edge.y], growth[edge.z]));
    for (var i = 0; i < 3; i++) {
      forces[edge[i]] += (viscosity * curving * CURVING[i]) * along[edge[i]];
    }
    work += viscosity * curving * curving;
  }
  for (var k = 0; k <= CENTRE; k++) {
    (*response).forces[DIRECTORS + k] += forces[k];
  }
  (*response).hourglassWork += work;
}

// The mass over Δt² that each director needs for it: half of |w| Σ|w| for the weights w of each of its edges.
fn dampingNeeds(viscosity: f32) -> array<f32, DIRECTORS> {
  var needs = array<f32, DIRECTORS>();
  for (var e = 0; e < EDGE_COUNT; e++) {
    for (var i = 0; i < 3; i++) {
      needs[EDGES[e][i]] += viscosity * abs(CURVING[i]);
    }
  }
  return needs;
}
