// Assumed natural strains of a hexahedron: transverse shear tied at the middles of the edges (Dvorkin and Bathe 1984),
// and the thickness strain at the corners (Betsch and Stein 1995), all on the mid-surface.
import package::elements::continuum::line::{Line, Weights, addForces, addStress, covariantStrain, lineOf};
import package::elements::shared::vectors::{Motion, Vectors};
import package::elements::shared::shapes::bilinear;
import package::tensor::{Sym, contract};

// One component of the strain at each tying point, or the stress that works on it.
alias Tied = array<f32, 8>;

const TYING_POINTS = array(
  vec2f(0.0, -1.0), vec2f(0.0, 1.0), vec2f(-1.0, 0.0), vec2f(1.0, 0.0),
  vec2f(-1.0, -1.0), vec2f(1.0, -1.0), vec2f(1.0, 1.0), vec2f(-1.0, 1.0),
);

// The tensor of unit size that has only the component which this point ties.
fn componentOf(t: i32) -> Sym {
  return Sym(vec3f(0.0, 0.0, f32(t >= 4)), sqrt(0.5) * vec3f(0.0, f32(t == 2 || t == 3), f32(t <= 1)));
}

fn shareOf(t: i32, at: vec2f) -> f32 {
  let nearness = 1.0 + TYING_POINTS[t] * at;
  return select(0.5, 0.25, t >= 4) * nearness.x * nearness.y;
}

fn tyingWeights(t: i32) -> Weights {
  return Weights(bilinear(TYING_POINTS[t]), bilinear(TYING_POINTS[t]));
}

fn inPlanePart(t: Sym) -> Sym {
  return Sym(vec3f(t[0].xy, 0.0), vec3f(t[1].x, 0.0, 0.0));
}

fn tiedStrains(motion: Motion) -> Tied {
  var tied = Tied();
  for (var t = 0; t < 8; t++) {
    let strain = covariantStrain(lineOf(motion.start, tyingWeights(t)), lineOf(motion.increment, tyingWeights(t)), 0.0);
    tied[t] = contract(componentOf(t), strain);
  }
  return tied;
}

fn assumedStrain(strain: Sym, tied: Tied, at: vec2f) -> Sym {
  var assumed = inPlanePart(strain);
  for (var t = 0; t < 8; t++) {
    assumed += shareOf(t, at) * tied[t] * componentOf(t);
  }
  return assumed;
}

// The transpose of `assumedStrain`. It returns the part of the stress that works where it is.
fn handOver(onTied: ptr<function, Tied>, stress: Sym, at: vec2f) -> Sym {
  for (var t = 0; t < 8; t++) {
    (*onTied)[t] += shareOf(t, at) * contract(componentOf(t), stress);
  }
  return inPlanePart(stress);
}

// The transpose of `tiedStrains`.
fn addTiedForces(forces: ptr<function, Vectors>, end: Vectors, onTied: Tied) {
  for (var t = 0; t < 8; t++) {
    var onLine = Line();
    addStress(&onLine, lineOf(end, tyingWeights(t)), 0.0, onTied[t] * componentOf(t));
    addForces(forces, onLine, tyingWeights(t));
  }
}
