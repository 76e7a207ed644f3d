// The enhanced strains of a step that does not iterate on them: one Newton step with the elastic stiffness. It is exact
// for an elastic step; what plastic flow leaves unbalanced is removed in the next.
import chosen::formulation::{CENTRE, PLANE, enhancedModes};
import constants::{COLUMNS, GAUSS_POINTS, GAUSS_WEIGHTS, INTERNAL, POINTS};
import package::elements::shared::hexahedron::inverse;
import package::materials::elasticity::{Elasticity, hooke};
import package::elements::continuum::continuum::{State, centreOf, columnOf, compatibleStrain, tiedOf};
import package::elements::shared::vectors::{Flat, Internal, Motion};
import package::elements::shared::shapes::{GAUSS, TWO_BY_TWO};
import package::tensor::{contract, transformed};

// The mean over the element of the product of two modes' monomials. It is a constant, and mostly zero.
fn overlap(m: i32, n: i32) -> f32 {
  let units = enhancedModes(vec3f(1.0));
  var total = 0.0;
  for (var p = 0; p < 8; p++) {
    let modes = enhancedModes(vec3f(TWO_BY_TWO[p / 2].xy, GAUSS * f32(2 * (p % 2) - 1)));
    total += contract(modes[m], units[m]) * contract(modes[n], units[n]);
  }
  let mean = total / (8.0 * contract(units[m], units[m]) * contract(units[n], units[n]));
  return select(0.0, mean, mean > 1e-3);
}

// Per volume, if the step were elastic and had no enhanced strain.
fn trialImbalance(elastic: Elasticity, flat: Flat, old: State, motion: Motion) -> Internal {
  let tied = tiedOf(motion);
  var imbalance = Internal();
  var c = 0;
  loop {
    let column = columnOf(flat, motion, PLANE[c].xy);
    let toNatural = transpose(inverse(column.toStart * centreOf(motion)));
    let points = old.columns[c];
    for (var g = 0; g < POINTS; g++) {
      let stress = points[g].stress + hooke(elastic, compatibleStrain(column, tied, GAUSS_POINTS[g]));
      let onModes = (GAUSS_WEIGHTS[g] / f32(COLUMNS)) * transformed(stress, toNatural);
      let modes = enhancedModes(vec3f(column.at, GAUSS_POINTS[g]));
      for (var m = 0; m < INTERNAL; m++) {
        imbalance[m] += contract(onModes, modes[m]);
      }
    }
    c++;
    if c >= COLUMNS {
      break;
    }
  }
  return imbalance;
}

// The first mode, which is coupled to no other, is left to the caller.
fn relaxed(elastic: Elasticity, flat: Flat, old: State, motion: Motion) -> Internal {
  let k = inverse(columnOf(flat, motion, CENTRE).toStart * centreOf(motion));
  let units = enhancedModes(vec3f(1.0));
  var rest = trialImbalance(elastic, flat, old, motion);
  var upper = array<Internal, INTERNAL>();
  for (var m = 1; m < INTERNAL; m++) {
    for (var n = m; n < INTERNAL; n++) {
      upper[m][n] = overlap(m, n) * contract(transformed(units[m], k), hooke(elastic, transformed(units[n], k)));
    }
    for (var p = 1; p < m; p++) {
      let share = upper[p][m] / upper[p][p];
      rest[m] -= share * rest[p];
      for (var n = m; n < INTERNAL; n++) {
        upper[m][n] -= share * upper[p][n];
      }
    }
  }
  var enhanced = Internal();
  for (var m = INTERNAL - 1; m > 0; m--) {
    for (var n = m + 1; n < INTERNAL; n++) {
      rest[m] += upper[m][n] * enhanced[n];
    }
    enhanced[m] = -rest[m] / upper[m][m];
  }
  return enhanced;
}
