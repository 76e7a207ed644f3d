// Q1STs as Mitsch, Schäfer and Kärger use it for composites: total Lagrangian, with one law for the strain at the
// centre, one for its terms in ζ and ζ², and the membrane's viscosity for the hourglass terms.
// The strains are those of metal.wgsl. docs/how-to/composites.md lists where this departs from the paper.
import constants::{GAUSS_POINTS, GAUSS_WEIGHTS, POINTS};
import package::elements::shared::hexahedron::{Modes, Reference, inverse, midStep};
import package::elements::q1sts::metal::{
  Geometry, HOURGLASS_WEIGHTS, Series, antiZigzag, modeForces, naturalStrain, toContravariant, toMaterialFrame,
};
import package::elements::shared::on_modes::{Response, Step, viscousFactor};
import package::elements::shared::section::{Points, Profile, Section};
import package::materials::composite::{
  Material, Point, bendingStress, linearStress, matrixStresses, membraneStress, normalModuli, relaxedStress,
  shearModuli,
};
import package::materials::composite::dashpot::{Dashpot, Metric, flowed, metricOf, pulledBack};
import package::materials::composite::relaxation::{Followers, followed};
import package::tensor::{Sym, contract, zz};

// All that the element remembers beside its thickness points, in the fibres' axes.
struct State {
  // The strain at the centre, and its terms in ζ and ζ². These are sums of increments: from the positions, f32 would
  // leave as much noise in the fibres' stress as the matrix carries.
  centre: Profile,
  membraneStress: Sym,
  membrane: Dashpot,
  // The terms ξ, η, ξζ, ηζ and ξη.
  strain: array<Sym, 5>,
  viscousStress: array<Sym, 5>,
  // N·mm, in the springs of the membrane's and the thickness points' dashpots.
  springEnergy: f32,
  @if(RELAXES) followers: Followers,
}

struct Outcome {
  response: Response,
  state: State,
}

// The flat element in the fibres' axes.
fn blankGeometry(material: Material, reference: Reference) -> Geometry {
  let axes = mat2x2f(material.fibre, vec2f(-material.fibre.y, material.fibre.x));
  let director = vec3f(0.0, 0.0, 0.5 * material.thickness);
  let j = mat3x3f(vec3f(reference.a1 * axes, 0.0), vec3f(reference.a2 * axes, 0.0), director);
  let k = inverse(j);
  let taper = k * vec3f(reference.taper * axes, 0.0);
  let none = vec3f(0.0);
  return Geometry(k, mat3x3f(none, taper, none), mat3x3f(taper, none, none), mat3x3f(), 8.0 * determinant(j));
}

// Tied at the corners. Tools press on the directors themselves, and the compaction law is steep, so this is no sum.
fn thicknessStrain(material: Material, a: Modes) -> f32 {
  let meanSquare = dot(a.a3, a.a3) + dot(a.a5, a.a5) + dot(a.a6, a.a6) + dot(a.a7, a.a7);
  return 2.0 * meanSquare / (material.thickness * material.thickness) - 0.5;
}

// What a uniform deformation of the flat element leaves unexplained of the mode ξη.
fn warp(g: Geometry, a: Modes) -> vec3f {
  return a.a4 - mat2x3f(a.a1, a.a2) * g.alongEta[0].xy;
}

// The strains along ξ and η are tied at the edges, which neighbours share. At the centre of a warped element they
// would differ from those, and fibres that cannot stretch would lock the mesh on a doubly curved tool.
fn tiedStrain(g: Geometry, a: Modes, d: Modes) -> Series {
  var strain = naturalStrain(a, d);
  strain.one[0] += vec3f(vec2f(2.0 * dot(warp(g, a), warp(g, d))), 0.0);
  return strain;
}

// The transpose of `tiedStrain`.
fn tiedForces(g: Geometry, a: Modes, s: Series) -> Modes {
  var forces = modeForces(a, s);
  let onWarp = (s.one[0].x + s.one[0].y) * warp(g, a);
  forces.a1 -= g.alongEta[0].x * onWarp;
  forces.a2 -= g.alongEta[0].y * onWarp;
  forces.a4 += onWarp;
  return forces;
}

// The enhanced strain adds any thickness strain that is linear in ζ, until no stress works on it. Neither law couples
// that component to another, so the balance is found by leaving it out.
fn withEnhancedStrain(bending: Sym) -> Sym {
  return Sym(vec3f(bending[0].xy, 0.0), bending[1]);
}

struct Bent {
  section: Section,
  springEnergy: f32,
}

// Each law's stress works on its own strain only, which keeps the stiffness symmetric.
fn bend(
  material: Material, metric: Metric, points: Points, old: State, now: State, increment: Profile, duration: f32,
) -> Bent {
  let spring = material.bendingSpring;
  let elastic = array(bendingStress(material, now.centre.linear), bendingStress(material, now.centre.quadratic));
  let pulled = array(pulledBack(metric, increment.linear), pulledBack(metric, increment.quadratic));
  var bent = Bent();
  bent.section.converged = true;
  bent.section.stress.constant = now.membraneStress;
  bent.section.work = 0.5 * contract(old.membraneStress + now.membraneStress, increment.constant);
  for (var g = 0; g < POINTS; g++) {
    let zeta = GAUSS_POINTS[g];
    let weight = GAUSS_WEIGHTS[g];
    let pulledHere = zeta * (pulled[0] + zeta * pulled[1]);
    let flow = flowed(material.bendingViscosity, spring, metric, points[g].bending, pulledHere, duration);
    let stress = zeta * (elastic[0] + zeta * elastic[1]) + flow.dashpot.stress;
    let before = points[g].stress - old.membraneStress;
    bent.section.points[g] = Point(now.membraneStress + stress, flow.dashpot);
    bent.section.stress.linear += (weight * zeta) * stress;
    bent.section.stress.quadratic += (weight * zeta * zeta) * stress;
    let strained = zeta * (increment.linear + zeta * increment.quadratic);
    bent.section.work += (0.5 * weight) * contract(before + stress, strained);
    bent.springEnergy += weight * flow.springEnergy;
  }
  return bent;
}

// ω² of the fastest mode that bends the element in its plane.
fn inPlaneFrequencySquared(g: Geometry, moduli: vec3f, mass: f32) -> f32 {
  let rows = transpose(g.toNatural);
  return max(moduli.x, moduli.y) * g.volume / 12.0 * max(dot(rows[0], rows[0]), dot(rows[1], rows[1])) / mass;
}

// `withEnhancedStrain` balances it, so the caller has none to set.
fn predictedStrain(material: Material, reference: Reference, points: Points, step: Step) -> f32 {
  return 0.0;
}

fn respond(material: Material, reference: Reference, points: Points, old: State, step: Step, enhanced: f32) -> Outcome {
  let geometry = blankGeometry(material, reference);
  let strain = toMaterialFrame(geometry, tiedStrain(geometry, midStep(step.end, step.increment), step.increment));
  let increment = Profile(strain.one, withEnhancedStrain(strain.zeta), withEnhancedStrain(strain.zetaZeta));
  var now = old;
  now.centre.constant += increment.constant;
  now.centre.constant[0].z = thicknessStrain(material, step.end);
  now.centre.linear += increment.linear;
  now.centre.quadratic += increment.quadratic;

  let metric = metricOf(now.centre.constant);
  let spring = material.membraneSpring;
  let pulled = pulledBack(metric, increment.constant);
  let flow = flowed(material.membraneViscosity, spring, metric, old.membrane, pulled, step.conditions.duration);
  now.membrane = flow.dashpot;
  now.membraneStress = membraneStress(material, now.centre.constant) + flow.dashpot.stress;
  @if(RELAXES) {
    let elastic = matrixStresses(material, now.centre.constant);
    now.followers = followed(material.relaxation, old.followers, elastic, step.conditions.duration);
    now.membraneStress -= relaxedStress(material, now.centre.constant, now.followers);
  }
  let bent = bend(material, metric, points, old, now, increment, step.conditions.duration);
  now.springEnergy = geometry.volume * (flow.springEnergy + bent.springEnergy);

  let normal = normalModuli(material, now.centre.constant) * vec3f(reference.hourglassShares, 1.0);
  // The terms ξζ and ηζ are curvature that varies over the element. The fibres' membrane modulus would lock it.
  let ofBending = vec3f(material.bending.C11, material.bending.C22, normal.z);
  let shear = shearModuli(material, material.membrane);
  // Numerical, for the two modes that bend the element in its plane: a dry fabric has no viscosity of its own.
  let damping = viscousFactor(step.conditions, inPlaneFrequencySquared(geometry, normal, step.conditions.masses.x))
    * vec3f(1.0, 1.0, 0.0);
  let increments = array(strain.xi, strain.eta, strain.xiZeta, strain.etaZeta, strain.xiEta);
  var stresses = array<Sym, 5>();
  var work = 0.0;
  for (var m = 0; m < 5; m++) {
    now.strain[m] += increments[m];
    now.viscousStress[m] = flow.kept * (old.viscousStress[m] + spring * pulledBack(metric, increments[m]));
    let damped = Sym(f32(m <= 1) * damping * increments[m][0], vec3f(0.0));
    let moduli = select(ofBending, normal, m <= 1);
    let elastic = linearStress(moduli, shear, now.strain[m] + damped);
    stresses[m] = HOURGLASS_WEIGHTS[m] * (elastic + now.viscousStress[m]);
    let change = linearStress(moduli, shear, increments[m]) + now.viscousStress[m] - old.viscousStress[m];
    work += contract(stresses[m] - (0.5 * HOURGLASS_WEIGHTS[m]) * change, increments[m]);
  }

  let s = bent.section.stress;
  let resultants = Series(
    s.constant, s.linear, s.quadratic, stresses[0], stresses[1], stresses[2], stresses[3], stresses[4],
  );
  let contravariant = toContravariant(geometry, resultants);
  var forces = tiedForces(geometry, step.end, contravariant);
  let upright = antiZigzag(zz(contravariant.one), step.end);
  forces.a5 += upright[0];
  forces.a6 += upright[1];
  forces.a7 += upright[2];
  let d = step.increment;
  let hourglassWork = geometry.volume * work + (dot(upright[0], d.a5) + dot(upright[1], d.a6) + dot(upright[2], d.a7));
  return Outcome(Response(bent.section, forces, geometry.volume * bent.section.work, hourglassWork), now);
}
