// For each quartet of a block: the inertial masses that its present shape needs, handed on as its forces are.
import chosen::material::elasticity;
import constants::{FIRST_ROW, QUARTETS, SCALES_ALL, SCALES_THICKNESS, WORKGROUP};
import package::elements::continuum::quadratic::{CENTRE, DIRECTORS, FIRST_BULGE, QUARTET_VECTORS};
import package::elements::continuum::quadratic_damping::{dampingNeeds, viscosityOf};
import package::elements::continuum::quadratic_inertia::{quartetMasses, quartetNeeds};
import package::explicit::quartet_gather::quartetMotion;
import tables::{corners, elements, materials, quartets, stage};

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  let step = stage::interval(0u).step;
  let elastic = elasticity(materials::material(0u));
  let flat = quartets::flat(id);
  let places = quartetMotion(id).places;
  var needs = quartetNeeds(elastic, flat, places, SCALES_THICKNESS);
  let viscous = dampingNeeds(viscosityOf(stage::interval(0u).hourglassDamping, elastic, flat, places));
  for (var k = 0; k <= CENTRE; k++) {
    needs[DIRECTORS + k] += viscous[k];
  }
  var masses = quartetMasses(quartets::masses(id));
  var stableStep = 1e30;
  for (var v = 0; v < select(QUARTET_VECTORS, DIRECTORS, SCALES_THICKNESS); v++) {
    stableStep = min(stableStep, sqrt(masses[v] / needs[v]));
  }
  for (var v = 0; v < QUARTET_VECTORS; v++) {
    let longest = select(max(step, stableStep), step, v < DIRECTORS);
    let isScaled = SCALES_ALL || (SCALES_THICKNESS && v >= DIRECTORS);
    masses[v] = select(masses[v], max(masses[v], needs[v] * longest * longest), isScaled);
  }
  if id >= QUARTETS {
    return;
  }

  for (var k = 0; k < 4; k++) {
    let row = 4u * id + u32(k);
    var inertia = elements::inertia(row);
    inertia.stableStep = stableStep;
    elements::set_inertia(row, inertia);
    corners::set_masses(FIRST_ROW + row, 0u, vec3f(masses[k], masses[DIRECTORS + k], masses[FIRST_BULGE + k]));
    corners::set_masses(FIRST_ROW + row, 1u, vec3f(masses[4 + k], masses[DIRECTORS + 4 + k], 0.0));
  }
  corners::set_masses(FIRST_ROW + 4u * id, 2u, vec3f(masses[CENTRE], masses[DIRECTORS + CENTRE], 0.0));
}
