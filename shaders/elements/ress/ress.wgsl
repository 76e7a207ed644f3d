// RESS (Alves de Sousa, Yoon, Cardoso, Valente and Grácio 2007): one point in the plane, one enhanced
// thickness strain, and a physical stabilisation that is deviatoric and leaves out the transverse shear. It has the
// interface of shaders/elements/shared/on_modes.wgsl. docs/how-to/structures.md lists where it departs from the papers.
import chosen::material::Material;
import package::elements::shared::hexahedron::{Modes, Reference, inverse, jacobian, materialFrame, midStep};
import package::elements::q1sts::metal::{Geometry, HOURGLASS_WEIGHTS, hourglassFrequencySquared};
import package::elements::shared::on_modes::{Response, Step, viscousFactor};
import package::elements::shared::section::{Points, Profile, enhancedIncrement, integrate};
import package::elements::shared::shapes::{GAUSS, SQUARE};
import package::tensor::{Sym, contract, deviator, full, plusTransposed, transformed};

// The deviatoric strain so far in the terms ξ, η, ξζ, ηζ and ξη, in the material frame.
struct State {
  strain: array<Sym, 5>,
}

struct Outcome {
  response: Response,
  state: State,
}

// Which of the shears ηζ and ξζ each term keeps. Bending leaves these at zero, but the two modes without energy do not.
const KEPT_SHEAR = array(vec2f(1.0, 0.0), vec2f(0.0, 1.0), vec2f(1.0), vec2f(1.0), vec2f(0.0));

// The eight Gauss points.
fn gaussPoint(p: i32) -> vec3f {
  return GAUSS * vec3f(SQUARE[p % 4], f32(2 * (p / 4) - 1));
}

fn termsAt(at: vec3f) -> array<f32, 5> {
  return array(at.x, at.y, at.x * at.z, at.y * at.z, at.x * at.y);
}

fn basisAt(a: Modes, at: vec3f) -> mat3x3f {
  return mat3x3f(
    a.a1 + at.y * a.a4 + at.z * (a.a6 + at.y * a.a7),
    a.a2 + at.x * a.a4 + at.z * (a.a5 + at.x * a.a7),
    a.a3 + at.y * a.a5 + at.x * (a.a6 + at.y * a.a7),
  );
}

fn strainAt(mid: Modes, increment: Modes, at: vec3f) -> Sym {
  return 0.5 * plusTransposed(transpose(basisAt(mid, at)) * basisAt(increment, at));
}

// The transpose of `strainAt`.
fn addStress(f: ptr<function, Modes>, a: Modes, at: vec3f, stress: Sym) {
  let on = basisAt(a, at) * full(stress);
  (*f).a1 += on[0];
  (*f).a2 += on[1];
  (*f).a3 += on[2];
  (*f).a4 += at.y * on[0] + at.x * on[1];
  (*f).a5 += at.z * on[1] + at.y * on[2];
  (*f).a6 += at.z * on[0] + at.x * on[2];
  (*f).a7 += at.z * (at.y * on[0] + at.x * on[1]) + (at.x * at.y) * on[2];
}

// The kept shear is weak enough to fall with the bending stiffness, so that it cannot lock.
fn withStabilisingShear(t: Sym, term: i32, j: mat3x3f) -> Sym {
  let thicknessSquared = j[2].z * j[2].z;
  let share = sqrt(0.1 * thicknessSquared / (thicknessSquared + determinant(j) / j[2].z));
  return Sym(t[0], t[1] * vec3f(1.0, share * KEPT_SHEAR[term]));
}

fn sectionStrain(reference: Reference, step: Step) -> Profile {
  let mid = midStep(step.end, step.increment);
  let k = inverse(jacobian(mid, materialFrame(reference, mid)));
  let top = vec3f(0.0, 0.0, 1.0);
  let linear = 0.5 * (strainAt(mid, step.increment, top) - strainAt(mid, step.increment, -top));
  return Profile(transformed(strainAt(mid, step.increment, vec3f(0.0)), k), transformed(linear, k), Sym());
}

fn predictedStrain(material: Material, reference: Reference, points: Points, step: Step) -> f32 {
  return enhancedIncrement(material, points, sectionStrain(reference, step));
}

fn respond(
  material: Material, reference: Reference, points: Points, old: State, step: Step, enhanced: f32,
) -> Outcome {
  let section = integrate(material, points, sectionStrain(reference, step), enhanced, step.conditions.duration);
  let mid = midStep(step.end, step.increment);
  let j = jacobian(mid, materialFrame(reference, mid));
  var centre = Geometry();
  centre.toNatural = inverse(j);
  centre.volume = 8.0 * determinant(j);
  let toContravariant = sqrt(centre.volume) * transpose(centre.toNatural);

  var moments = array<Sym, 5>();
  for (var p = 0; p < 8; p++) {
    let strain = strainAt(mid, step.increment, gaussPoint(p));
    for (var m = 0; m < 5; m++) {
      moments[m] += (termsAt(gaussPoint(p))[m] / (8.0 * HOURGLASS_WEIGHTS[m])) * strain;
    }
  }
  let modulus = section.secantShear;
  let viscous = viscousFactor(step.conditions, hourglassFrequencySquared(centre, modulus, step.conditions.masses));
  var hourglass = old;
  var stresses = array<Sym, 5>();
  var work = 0.0;
  for (var m = 0; m < 5; m++) {
    let increment = deviator(transformed(withStabilisingShear(moments[m], m, j), centre.toNatural));
    hourglass.strain[m] += increment;
    let stress = 2.0 * modulus * (hourglass.strain[m] + viscous * increment);
    stresses[m] = withStabilisingShear(transformed(stress, toContravariant), m, j);
    work += HOURGLASS_WEIGHTS[m] * contract(old.strain[m] + (0.5 + viscous) * increment, increment);
  }

  var forces = Modes();
  let moment = transformed(section.stress.linear, toContravariant);
  addStress(&forces, step.end, vec3f(0.0), transformed(section.stress.constant, toContravariant));
  addStress(&forces, step.end, vec3f(0.0, 0.0, 1.0), 0.5 * moment);
  addStress(&forces, step.end, vec3f(0.0, 0.0, -1.0), -0.5 * moment);
  for (var p = 0; p < 8; p++) {
    var stress = Sym();
    for (var m = 0; m < 5; m++) {
      stress += (termsAt(gaussPoint(p))[m] / 8.0) * stresses[m];
    }
    addStress(&forces, step.end, gaussPoint(p), stress);
  }
  let hourglassWork = centre.volume * 2.0 * modulus * work;
  return Outcome(Response(section, forces, centre.volume * section.work, hourglassWork), hourglass);
}
