// The strains of an SB7 prism from its measures: a triangle of constant strain, DKT6's constant curvature, one
// thickness strain, and two terms that only stabilise.
import package::elements::sb7::facet::{Facet, Measures, meanOf};
import package::tensor::{Sym, contract, onlyZz, zz};

// The prism in the axes of its material: as it is now for a rate of deformation, or unstrained for Green's strain.
struct Chart {
  gradients: mat3x2f,
  heights: vec3f,
  area: f32,
}

// Also the stresses that work on these, per volume.
struct Stabilised {
  // By how much each corner's thickness strain exceeds the mean.
  pinch: vec3f,
  // Engineering shear across the thickness.
  shear: vec2f,
}

// Also the means of the stress, of ζ times the stress, and of the stabilising stresses.
struct Strain {
  // With the thickness strain.
  membrane: Sym,
  // The term in ζ.
  bending: Sym,
  stabilised: Stabilised,
}

// @param along projected on the facet, it is x
fn chartOf(facet: Facet, along: vec3f) -> Chart {
  let y = normalize(cross(facet.normal, along));
  return Chart(transpose(mat2x3f(cross(y, facet.normal), y)) * facet.gradients, facet.heights, facet.area);
}

fn volumeOf(chart: Chart) -> f32 {
  return 2.0 * meanOf(chart.heights) * chart.area;
}

// The symmetric part of a ⊗ b.
fn dyad(a: vec2f, b: vec2f) -> Sym {
  return Sym(vec3f(a * b, 0.0), vec3f(0.5 * (a.x * b.y + a.y * b.x), 0.0, 0.0));
}

// The strains that one unit of a side's `stretch`, `bend` and `lean` gives.
struct Side {
  membrane: Sym,
  bending: Sym,
  shear: vec2f,
}

fn sideOf(chart: Chart, k: i32) -> Side {
  let start = chart.gradients[k];
  let end = chart.gradients[(k + 1) % 3];
  let opposite = chart.gradients[(k + 2) % 3];
  return Side(dyad(-start, end), dyad(opposite, opposite), (end - start) / 3.0);
}

fn strainOf(chart: Chart, change: Measures) -> Strain {
  let height = meanOf(chart.heights);
  let across = meanOf(change.height) / height;
  var strain = Strain(onlyZz(across), Sym(), Stabilised((change.height - across * chart.heights) / height, vec2f()));
  for (var k = 0; k < 3; k++) {
    let side = sideOf(chart, k);
    strain.membrane += change.stretch[k] * side.membrane;
    strain.bending += change.bend[k] * side.bending;
    strain.stabilised.shear += change.lean[k] * side.shear;
  }
  return strain;
}

// The transpose of `strainOf`, integrated over the volume.
fn resultantsOf(chart: Chart, stress: Strain) -> Measures {
  let volume = volumeOf(chart);
  let pinch = stress.stabilised.pinch;
  var on = Measures();
  on.height = (2.0 * chart.area) * (pinch + (zz(stress.membrane)
    - dot(pinch, chart.heights) / meanOf(chart.heights)) / 3.0);
  for (var k = 0; k < 3; k++) {
    let side = sideOf(chart, k);
    on.stretch[k] = volume * contract(stress.membrane, side.membrane);
    on.bend[k] = volume * contract(stress.bending, side.bending);
    on.lean[k] = volume * dot(stress.stabilised.shear, side.shear);
  }
  return on;
}

// The paper gives no modulus for the shear, and 5/6 G locks. With this factor it is as stiff as bending at most.
fn shearFactor(chart: Chart) -> f32 {
  let g = chart.gradients;
  let longestSquared = 4.0 * chart.area * chart.area * max(max(dot(g[0], g[0]), dot(g[1], g[1])), dot(g[2], g[2]));
  let thickness = 2.0 * meanOf(chart.heights);
  return (5.0 / 6.0) * thickness * thickness / (thickness * thickness + longestSquared);
}

// A linear field with no mean has a twelfth of the sum of its corners' squares as its mean square.
fn stabilisingStress(chart: Chart, pinchModulus: f32, shearModulus: f32, strain: Stabilised) -> Stabilised {
  return Stabilised((pinchModulus / 12.0) * strain.pinch, (shearFactor(chart) * shearModulus) * strain.shear);
}

fn plus(a: Stabilised, b: Stabilised) -> Stabilised {
  return Stabilised(a.pinch + b.pinch, a.shear + b.shear);
}

// Per volume, by the trapezoidal rule.
fn stabilisingWork(before: Stabilised, after: Stabilised, increment: Stabilised) -> f32 {
  let both = plus(before, after);
  return 0.5 * (dot(both.pinch, increment.pinch) + dot(both.shear, increment.shear));
}
