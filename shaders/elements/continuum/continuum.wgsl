// The solid-shells that need no stabilisation: an updated Lagrangian continuum, integrated on lines through its
// thickness.
// `chosen::formulation` is a file with
//
//   const PLANE                                      ξ, η and the weight of each line
//   const CENTRE                                     ξ and η
//   const SHEAR_SCALE                                a factor on the transverse shear strain
//   fn weightsAt(vec2f) -> Weights
//   fn enhancedModes(vec3f) -> array<Sym, INTERNAL>  covariant
//
// With the condition TIED, transverse shear and thickness strain are assumed natural strains.
import chosen::formulation::{CENTRE, PLANE, SHEAR_SCALE, enhancedModes, weightsAt};
import chosen::material::{Material, update};
import constants::{COLUMNS, NODE_PAIRS, GAUSS_POINTS, GAUSS_WEIGHTS, INTERNAL, POINTS};
import package::elements::shared::hexahedron::{Modes, Reference, inverse, materialFrame};
import package::elements::continuum::line::{Line, Weights, addForces, addStress, basisOf, covariantStrain, lineOf};
import package::elements::contract::{Conditions, Response, Step, incrementOf};
import package::elements::shared::vectors::{Columns, Flat, Internal, Motion, Vectors, endOf};
import package::elements::continuum::tying::{Tied, addTiedForces, assumedStrain, handOver, tiedStrains};
import package::tensor::{Sym, contract, transformed};

struct State {
  columns: Columns,
}

struct Outcome {
  response: Response,
  state: State,
}

struct Stepped {
  state: State,
  forces: Vectors,
  imbalance: Internal,
  // N·mm, in this step.
  work: f32,
  isUpright: bool,
  converged: bool,
}

// A line of points during a step.
struct Column {
  at: vec2f,
  weights: Weights,
  start: Line,
  increment: Line,
  end: Line,
  // From global axes to the material frame.
  toStart: mat3x3f,
  toEnd: mat3x3f,
}

fn toMaterial(flat: Flat, weights: Weights, line: Line) -> mat3x3f {
  var reference = Reference();
  for (var k = 0; k < NODE_PAIRS; k++) {
    reference.a1 += weights.nodePairs[k].y * flat[k];
    reference.a2 += weights.nodePairs[k].z * flat[k];
  }
  let basis = basisOf(line, 0.0);
  var tangents = Modes();
  tangents.a1 = basis[0];
  tangents.a2 = basis[1];
  return transpose(materialFrame(reference, tangents));
}

fn withScaledShear(t: Sym) -> Sym {
  return Sym(t[0], t[1] * vec3f(1.0, SHEAR_SCALE, SHEAR_SCALE));
}

fn columnOf(flat: Flat, motion: Motion, at: vec2f) -> Column {
  let weights = weightsAt(at);
  let start = lineOf(motion.start, weights);
  let increment = lineOf(motion.increment, weights);
  let end = Line(
    start.position + increment.position,
    start.director + increment.director,
    start.midNodeOffset + increment.midNodeOffset,
  );
  return Column(at, weights, start, increment, end, toMaterial(flat, weights, start), toMaterial(flat, weights, end));
}

fn tiedOf(motion: Motion) -> Tied {
  @if(TIED) return tiedStrains(motion);
  @if(!TIED) return Tied();
}

// The strain increment that the displacements give, in the material frame. It is taken halfway between the two shapes,
// each in its own frame, so that a rotation of any size changes nothing.
fn compatibleStrain(column: Column, tied: Tied, zeta: f32) -> Sym {
  var natural = covariantStrain(column.start, column.increment, zeta);
  @if(TIED) natural = assumedStrain(natural, tied, column.at);
  let halfway = 0.5 * (column.toStart * basisOf(column.start, zeta) + column.toEnd * basisOf(column.end, zeta));
  return withScaledShear(transformed(natural, inverse(halfway)));
}

fn centreOf(motion: Motion) -> mat3x3f {
  return basisOf(lineOf(motion.start, weightsAt(CENTRE)), 0.0);
}

fn stepped(
  conditions: Conditions, material: Material, flat: Flat, old: State, motion: Motion, enhanced: Internal,
) -> Stepped {
  let centre = centreOf(motion);
  let tied = tiedOf(motion);
  var onTied = Tied();
  var state = old;
  var forces = Vectors();
  var imbalance = Internal();
  var work = 0.0;
  var isUpright = true;
  var converged = true;
  // A true loop, not unrolled: the kernel compiles several times faster.
  var c = 0;
  loop {
    let column = columnOf(flat, motion, PLANE[c].xy);
    // Simo and Rifai (1990): enhanced strains are mapped at the centre, so that a uniform stress does no work on them.
    let centreInverse = inverse(column.toStart * centre);
    var points = old.columns[c];
    var onLine = Line();
    for (var g = 0; g < POINTS; g++) {
      let zeta = GAUSS_POINTS[g];
      let weight = 2.0 * GAUSS_WEIGHTS[g] * PLANE[c].z;
      let modes = enhancedModes(vec3f(column.at, zeta));
      var added = Sym();
      for (var m = 0; m < INTERNAL; m++) {
        added += enhanced[m] * modes[m];
      }
      let dilution = determinant(centre) / determinant(basisOf(column.start, zeta));
      let strain = compatibleStrain(column, tied, zeta) + dilution * transformed(added, centreInverse);
      let updated = update(material, points[g], strain, conditions.duration);
      let after = column.toEnd * basisOf(column.end, zeta);
      let volume = weight * determinant(after);
      work += (0.5 * volume) * contract(points[g].stress + updated.point.stress, strain);
      points[g] = updated.point;
      isUpright &= volume > 0.0;
      converged &= updated.converged;

      var stress = volume * transformed(withScaledShear(updated.point.stress), transpose(inverse(after)));
      @if(TIED) stress = handOver(&onTied, stress, column.at);
      addStress(&onLine, column.end, zeta, stress);
      let onModes = (weight * determinant(centre)) * transformed(updated.point.stress, transpose(centreInverse));
      for (var m = 0; m < INTERNAL; m++) {
        imbalance[m] += contract(onModes, modes[m]);
      }
    }
    state.columns[c] = points;
    addForces(&forces, onLine, column.weights);
    c++;
    if c >= COLUMNS {
      break;
    }
  }
  @if(TIED) addTiedForces(&forces, endOf(motion), onTied);
  return Stepped(state, forces, imbalance, work, isUpright, converged);
}

// As a solid of a structure.
fn respond(material: Material, flat: Flat, old: State, step: Step, enhanced: Internal) -> Outcome {
  let now = stepped(step.conditions, material, flat, old, Motion(step.start, incrementOf(step)), enhanced);
  let isSound = now.isUpright && now.converged;
  return Outcome(Response(now.forces, now.imbalance, u32(now.isUpright), u32(isSound), now.work, 0.0), now.state);
}
