// The lumped masses of a quartet, and those that keep it stable under central differences.
import chosen::formulation::{PLANE, weightsAt};
import constants::{MID_NODES, COLUMNS, CORNERS, NODE_PAIRS, PARTS};
import package::elements::shared::hexahedron::inverse;
import package::elements::shared::inertia::{MARGIN, THICKNESS_SHARE};
import package::materials::elasticity::Elasticity;
import package::elements::continuum::line::{Weights, basisOf, lineOf, outer};
import package::elements::continuum::quadratic::{CENTRE, DIRECTORS, areaOf, centred, nodePairAt, slotOf, vectorsOf};
import package::elements::continuum::quadratic_centre::{tieStiffness, tieWeights};
import package::elements::contract::{Flat as QuartetFlat, VECTORS as QUARTET_VECTORS, Vectors as QuartetVectors};
import package::elements::shared::vectors::{VECTORS, Vectors};
import package::elements::shared::shapes::GAUSS;
import package::tensor::{Sym, contract, deviator, plusTransposed, trace};

// For each of the element's `Vectors`.
alias Masses = array<f32, VECTORS>;
alias QuartetMasses = array<f32, QUARTET_VECTORS>;

// The shares of a corner and of the middle of an edge, in the ratios of the consistent diagonal (Hinton, Rock and
// Zienkiewicz 1976). Row sums would be negative at corners. An SHB20 is lumped on nine node pairs; its centre has the
// rest.
@if(PRISMS) const SHARES = vec2f(3.0, 16.0) / 57.0;
@if(!PRISMS) const SHARES = vec2f(1.0, 4.0) / 36.0;

// The true ones, from that of each element.
fn quartetMasses(ofParts: vec2f) -> QuartetMasses {
  var masses = QuartetMasses();
  for (var part = 0; part < PARTS; part++) {
    for (var v = 0; v < VECTORS; v++) {
      // The shape function of a node at mid-thickness is 1 - ζ², and the mean of its square 8/15.
      let share = select(
        select(SHARES.y, SHARES.x, (v % NODE_PAIRS) < CORNERS), 8.0 / 15.0 / f32(CORNERS), v >= 2 * NODE_PAIRS,
      );
      masses[slotOf(part, v)] += share * ofParts[part];
    }
  }
  @if(!PRISMS) masses[CENTRE] = (1.0 - 4.0 * (SHARES.x + SHARES.y)) * ofParts[0];
  @if(!PRISMS) masses[DIRECTORS + CENTRE] = masses[CENTRE];
  return masses;
}

// Of each vector's shape function at a point.
fn gradientsAt(weights: Weights, basis: mat3x3f, zeta: f32) -> Vectors {
  let toGlobal = transpose(inverse(basis));
  var gradients = Vectors();
  for (var k = 0; k < NODE_PAIRS; k++) {
    let n = weights.nodePairs[k];
    gradients[k] = toGlobal * vec3f(n.yz, 0.0);
    gradients[NODE_PAIRS + k] = toGlobal * vec3f(zeta * n.yz, n.x);
  }
  for (var k = 0; k < MID_NODES; k++) {
    let n = weights.corners[k];
    gradients[2 * NODE_PAIRS + k] = toGlobal * vec3f((1.0 - zeta * zeta) * n.yz, -2.0 * zeta * n.x);
  }
  return gradients;
}

// With masses m, a unit volume has ω² ≤ λ tr A + 2μ max eig A, where A = Σ g gᵀ / m over the gradients g (Flanagan and
// Belytschko 1984). Masses in proportion to |g| make that least. Returns those for which ω ≤ 1.
fn massesAt(elastic: Elasticity, gradients: Vectors, isSelective: bool) -> Masses {
  var masses = Masses();
  var inPlane = 0.0;
  var across = 0.0;
  for (var v = 0; v < VECTORS; v++) {
    masses[v] = max(length(gradients[v]), 1e-12);
    inPlane += select(0.0, masses[v], v < NODE_PAIRS);
    across += select(masses[v], 0.0, v < NODE_PAIRS);
  }
  let heavier = select(1.0, max(1.0, across / (THICKNESS_SHARE * inPlane)), isSelective);
  var a = Sym();
  for (var v = 0; v < VECTORS; v++) {
    masses[v] *= select(heavier, 1.0, v < NODE_PAIRS);
    a += (0.5 / masses[v]) * plusTransposed(outer(gradients[v], gradients[v]));
  }
  // Wolkowicz and Styan (1980)
  let largest = trace(a) / 3.0 + sqrt((2.0 / 3.0) * contract(deviator(a), deviator(a)));
  let modulus = max(elastic.lambda, 0.0) * trace(a) + 2.0 * elastic.mu * largest;
  for (var v = 0; v < VECTORS; v++) {
    masses[v] *= modulus;
  }
  return masses;
}

// The points' needs add up, as their stiffnesses do.
fn elementNeeds(elastic: Elasticity, x: Vectors, isSelective: bool) -> Masses {
  var needs = Masses();
  // A true loop, not unrolled: the kernel compiles several times faster.
  var point = 0;
  loop {
    let at = PLANE[point / 2];
    let zeta = select(-GAUSS, GAUSS, point % 2 == 1);
    let weights = weightsAt(at.xy);
    let basis = basisOf(lineOf(x, weights), zeta);
    let own = massesAt(elastic, gradientsAt(weights, basis, zeta), isSelective);
    // Δt ≤ 2/ω
    for (var v = 0; v < VECTORS; v++) {
      needs[v] += (MARGIN * 0.25 * at.z * abs(determinant(basis))) * own[v];
    }
    point++;
    if point >= 2 * COLUMNS {
      break;
    }
  }
  return needs;
}

// Each mass must be at least this times Δt².
fn quartetNeeds(elastic: Elasticity, flat: QuartetFlat, x: QuartetVectors, isSelective: bool) -> QuartetMasses {
  var needs = QuartetMasses();
  for (var part = 0; part < PARTS; part++) {
    let own = elementNeeds(elastic, vectorsOf(centred(x), part), isSelective);
    for (var v = 0; v < VECTORS; v++) {
      needs[slotOf(part, v)] += own[v];
    }
  }
  // With masses of |w| Σ|w| times its stiffness, a spring with the weights w has ω = 1. Here Σ|w| is 4.
  @if(!PRISMS) for (var k = 0; k <= CENTRE; k++) {
    let need = MARGIN * abs(tieWeights()[k]) * tieStiffness(elastic, areaOf(flat), nodePairAt(x, CENTRE));
    needs[k] += need.x;
    needs[DIRECTORS + k] += need.y;
  }
  return needs;
}
