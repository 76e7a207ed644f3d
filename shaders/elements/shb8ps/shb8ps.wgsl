// SHB8PS (Abed-Meraim and Combescure 2009): one point in the plane, mean gradients, and assumed-strain stabilisation in
// a co-rotational frame. docs/theory/elements.md lists where this departs from the papers.
import chosen::material::{Material, elasticity};
import package::elements::shared::hexahedron::{Modes, Reference, bisectingFrame, inverse, materialFrame, midStep};
import package::elements::shared::on_modes::{Response, Step, viscousFactor};
import package::elements::shared::section::{Points, Profile, enhancedIncrement, integrate};
import package::materials::elasticity::planeStressModulus;
import package::tensor::{Sym, full, plusTransposed};

struct Hourglass {
  // The amplitudes so far of the modes ξη and ξηζ in the co-rotational frame, mm. The z of ξη is the plate's twist,
  // which must stay free.
  xiEta: vec2f,
  xiEtaZeta: vec3f,
  // The transverse shear angles that are linear in η and in ξ. They see the checkerboard mode, but not the twist.
  checkerboard: vec2f,
}

alias State = Hourglass;

struct Outcome {
  response: Response,
  state: State,
}

// The stiffness against the checkerboard, as a share of the shear modulus. More would stiffen coarse curved meshes.
const CHECKERBOARD_SHARE = 0.01;

struct Gradients {
  // The mean over the volume of the gradient of each monomial (Flanagan and Belytschko 1981).
  mean: Modes,
  // The gradients of ξ and η at the centre.
  xi: vec3f,
  eta: vec3f,
  volume: f32,
}

// The mean gradients are the derivatives of the volume, over the volume.
fn gradientsOf(a: Modes) -> Gradients {
  let g1 = cross(a.a2, a.a3) + cross(a.a4, a.a6) / 3.0;
  let g2 = cross(a.a3, a.a1) + cross(a.a5, a.a4) / 3.0;
  let g3 = cross(a.a1, a.a2) + cross(a.a6, a.a5) / 3.0;
  let g4 = (cross(a.a6, a.a1) + cross(a.a2, a.a5)) / 3.0;
  let g5 = (cross(a.a4, a.a2) + cross(a.a3, a.a6)) / 3.0;
  let g6 = (cross(a.a1, a.a4) + cross(a.a5, a.a3)) / 3.0;
  let eighth = dot(a.a1, g1) + dot(a.a5, g5);
  let r = 1.0 / eighth;
  let centre = transpose(inverse(mat3x3f(a.a1, a.a2, a.a3)));
  return Gradients(
    Modes(r * g1, r * g2, r * g3, r * g4, r * g5, r * g6, vec3f(0.0)), centre[0], centre[1], 8.0 * eighth,
  );
}

fn outer(u: vec3f, v: vec3f) -> mat3x3f {
  return mat3x3f(u * v.x, u * v.y, u * v.z);
}

// The mean gradient of the displacement increment `d`.
fn meanGradient(g: Modes, d: Modes) -> mat3x3f {
  return outer(d.a1, g.a1) + outer(d.a2, g.a2) + outer(d.a3, g.a3) + outer(d.a4, g.a4) + outer(d.a5, g.a5)
    + outer(d.a6, g.a6);
}

// What is left of the modes ξη, ηζ, ξζ and ξηζ once the uniform gradient is taken out: γ · d in the papers.
fn amplitudes(a: Modes, d: Modes, gradient: mat3x3f) -> mat4x3f {
  return mat4x3f(d.a4, d.a5, d.a6, d.a7) - gradient * mat4x3f(a.a4, a.a5, a.a6, a.a7);
}

fn sectionStrain(reference: Reference, step: Step) -> Profile {
  let mid = midStep(step.end, step.increment);
  let g = gradientsOf(mid);
  let frame = materialFrame(reference, mid);
  let gradient = meanGradient(g.mean, step.increment);
  let q = amplitudes(mid, step.increment, gradient);
  let bending = outer(q[1] * frame, g.eta * frame) + outer(q[2] * frame, g.xi * frame);
  return Profile(0.5 * plusTransposed(transpose(frame) * gradient * frame), 0.5 * plusTransposed(bending), Sym());
}

fn predictedStrain(material: Material, reference: Reference, points: Points, step: Step) -> f32 {
  return enhancedIncrement(material, points, sectionStrain(reference, step));
}

// The frame lies evenly between ξ and η, so that no result depends on which corner is numbered first.
fn corotationalFrame(a: Modes) -> mat3x3f {
  return bisectingFrame(a, normalize(a.a1), normalize(a.a2));
}

// The increments of the covariant transverse shear's terms in η and ξ.
fn linearShear(a: Modes, d: Modes) -> vec2f {
  let twist = dot(a.a3, d.a4) + dot(d.a3, a.a4);
  return twist + vec2f(dot(a.a1, d.a5) + dot(d.a1, a.a5), dot(a.a2, d.a6) + dot(d.a2, a.a6));
}

// The forces on the modes of the stress, and of the resultants `onAmplitudes` and `onShear`.
fn modeForces(reference: Reference, a: Modes, stress: Profile, onAmplitudes: mat2x3f, onShear: vec2f) -> Modes {
  let g = gradientsOf(a);
  let frame = materialFrame(reference, a);
  let moment = g.volume * (frame * full(stress.linear));
  let p = mat4x3f(onAmplitudes[0], moment * (g.eta * frame), moment * (g.xi * frame), onAmplitudes[1]);
  let uniform = g.volume * (frame * full(stress.constant)) * transpose(frame);
  let onGradient = uniform - p * transpose(mat4x3f(a.a4, a.a5, a.a6, a.a7));
  let twist = onShear.x + onShear.y;
  return Modes(
    onGradient * g.mean.a1 + onShear.x * a.a5,
    onGradient * g.mean.a2 + onShear.y * a.a6,
    onGradient * g.mean.a3 + twist * a.a4,
    onGradient * g.mean.a4 + p[0] + twist * a.a3,
    onGradient * g.mean.a5 + p[1] + onShear.x * a.a1,
    onGradient * g.mean.a6 + p[2] + onShear.y * a.a2,
    p[3],
  );
}

fn times(a: Hourglass, b: Hourglass) -> Hourglass {
  return Hourglass(a.xiEta * b.xiEta, a.xiEtaZeta * b.xiEtaZeta, a.checkerboard * b.checkerboard);
}

// a + share · b
fn plus(a: Hourglass, share: f32, b: Hourglass) -> Hourglass {
  return Hourglass(
    a.xiEta + share * b.xiEta, a.xiEtaZeta + share * b.xiEtaZeta, a.checkerboard + share * b.checkerboard,
  );
}

fn inner(a: Hourglass, b: Hourglass) -> f32 {
  return dot(a.xiEta, b.xiEta) + dot(a.xiEtaZeta, b.xiEtaZeta) + dot(a.checkerboard, b.checkerboard);
}

fn respond(material: Material, reference: Reference, points: Points, old: State, step: Step, enhanced: f32) -> Outcome {
  let section = integrate(material, points, sectionStrain(reference, step), enhanced, step.conditions.duration);

  let mid = midStep(step.end, step.increment);
  let g = gradientsOf(mid);
  let frame = corotationalFrame(mid);
  let halfSides = vec3f(dot(mid.a1, frame[0]), dot(mid.a2, frame[1]), dot(mid.a3, frame[2]));
  let toAngle = 1.0 / (halfSides.xy * halfSides.z);
  let q = amplitudes(mid, step.increment, meanGradient(g.mean, step.increment));
  let increment = Hourglass((q[0] * frame).xy, q[3] * frame, toAngle * linearShear(mid, step.increment));

  // H11 and H22 of the papers. Plastic flow lowers the moduli to their secant values.
  let h = g.volume / (3.0 * halfSides.xy * halfSides.xy);
  let elastic = elasticity(material);
  let inPlane = section.secantShear / elastic.mu * planeStressModulus(elastic) * h;
  let stiffness = Hourglass(
    inPlane,
    vec3f(inPlane / 3.0, section.secantShear * (h.x + h.y) / 6.0),
    vec2f(min(CHECKERBOARD_SHARE * elastic.mu, section.secantShear) * g.volume / 3.0),
  );
  let viscous = viscousFactor(step.conditions, max(inPlane.x, inPlane.y) / (4.0 * step.conditions.masses.x));
  let hourglass = plus(old, 1.0, increment);
  let resultants = times(stiffness, plus(hourglass, viscous, increment));
  let hourglassWork = inner(times(stiffness, plus(old, 0.5 + viscous, increment)), increment);

  let onAmplitudes = corotationalFrame(step.end) * mat2x3f(vec3f(resultants.xiEta, 0.0), resultants.xiEtaZeta);
  let forces = modeForces(reference, step.end, section.stress, onAmplitudes, toAngle * resultants.checkerboard);
  return Outcome(Response(section, forces, g.volume * section.work, hourglassWork), hourglass);
}
