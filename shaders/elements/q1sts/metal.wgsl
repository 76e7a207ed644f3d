// Q1STs (Schwarze and Reese 2009, 2011; Mitsch, Schäfer and Kärger): assumed natural strains, one enhanced strain,
// and a Taylor series about the centre that splits the strain into what the material sees and the hourglass strain.
// docs/theory/elements.md lists where this departs from the papers.
import chosen::material::Material;
import package::elements::shared::hexahedron::{Modes, Reference, inverse, jacobian, materialFrame, midStep};
import package::elements::shared::on_modes::{Response, Step, viscousFactor};
import package::elements::shared::section::{Points, Profile, enhancedIncrement, integrate};
import package::tensor::{Sym, contract, deviator, full, onlyZz, plusTransposed, transformed, zz};

// The deviatoric strain so far in the terms ξ, η, ξζ, ηζ and ξη, in the material frame.
struct State {
  strain: array<Sym, 5>,
}

struct Outcome {
  response: Response,
  state: State,
}

// The mean square of each hourglass term over the element.
const HOURGLASS_WEIGHTS = array(1.0 / 3.0, 1.0 / 3.0, 1.0 / 9.0, 1.0 / 9.0, 1.0 / 9.0);

// A tensor field by its monomials in ξ, η and ζ.
struct Series {
  one: Sym,
  zeta: Sym,
  zetaZeta: Sym,
  xi: Sym,
  eta: Sym,
  xiZeta: Sym,
  etaZeta: Sym,
  xiEta: Sym,
}

struct Geometry {
  // From the material frame to natural coordinates, at the centre.
  toNatural: mat3x3f,
  // How the natural basis changes along ξ, η and ζ: J⁻¹ ∂J/∂ξ and so on. Zero in a parallelepiped.
  alongXi: mat3x3f,
  alongEta: mat3x3f,
  alongZeta: mat3x3f,
  volume: f32,
}

fn geometryOf(reference: Reference, a: Modes) -> Geometry {
  let frame = materialFrame(reference, a);
  let j = jacobian(a, frame);
  let k = inverse(j);
  let c = k * transpose(frame) * mat3x3f(a.a4, a.a5, a.a6);
  let none = vec3f(0.0);
  return Geometry(
    k, mat3x3f(none, c[0], c[2]), mat3x3f(c[0], none, c[1]), mat3x3f(c[2], c[1], none), 8.0 * determinant(j),
  );
}

// The increment of a_i · a_j. On the mid-step shape it is exact, and subtracts no two positions.
fn product(ai: vec3f, dai: vec3f, aj: vec3f, daj: vec3f) -> f32 {
  return dot(ai, daj) + dot(dai, aj);
}

// Twice the increment of the covariant Green-Lagrange strain. Transverse shear is tied at the edges' midpoints and the
// thickness strain at the corners; the terms that this removes are the zeros in the columns ζζ, ηζ and ξζ.
fn naturalStrain(a: Modes, d: Modes) -> Series {
  let p11 = product(a.a1, d.a1, a.a1, d.a1);
  let p12 = product(a.a1, d.a1, a.a2, d.a2);
  let p13 = product(a.a1, d.a1, a.a3, d.a3);
  let p14 = product(a.a1, d.a1, a.a4, d.a4);
  let p15 = product(a.a1, d.a1, a.a5, d.a5);
  let p16 = product(a.a1, d.a1, a.a6, d.a6);
  let p17 = product(a.a1, d.a1, a.a7, d.a7);
  let p22 = product(a.a2, d.a2, a.a2, d.a2);
  let p23 = product(a.a2, d.a2, a.a3, d.a3);
  let p24 = product(a.a2, d.a2, a.a4, d.a4);
  let p25 = product(a.a2, d.a2, a.a5, d.a5);
  let p26 = product(a.a2, d.a2, a.a6, d.a6);
  let p27 = product(a.a2, d.a2, a.a7, d.a7);
  let p33 = product(a.a3, d.a3, a.a3, d.a3);
  let p34 = product(a.a3, d.a3, a.a4, d.a4);
  let p45 = product(a.a4, d.a4, a.a5, d.a5);
  let p46 = product(a.a4, d.a4, a.a6, d.a6);
  let p55 = product(a.a5, d.a5, a.a5, d.a5);
  let p56 = product(a.a5, d.a5, a.a6, d.a6);
  let p66 = product(a.a6, d.a6, a.a6, d.a6);
  let p77 = product(a.a7, d.a7, a.a7, d.a7);
  // Half the thickness strain's terms in ξ, η and ξη. The transverse shear has them too.
  let tXi = product(a.a3, d.a3, a.a6, d.a6) + product(a.a5, d.a5, a.a7, d.a7);
  let tEta = product(a.a3, d.a3, a.a5, d.a5) + product(a.a6, d.a6, a.a7, d.a7);
  let tXiEta = product(a.a3, d.a3, a.a7, d.a7) + p56;
  return Series(
    //  ξξ                 ηη                 ζζ                     ξη         ηζ         ξζ
    Sym(p11,               p22,               p33 + p55 + p66 + p77, p12,       p23 + p46, p13 + p45),
    Sym(2.0 * p16,         2.0 * p25,         0.0,                   p15 + p26, tEta,      tXi),
    Sym(p66,               p55,               0.0,                   p56,       0.0,       0.0),
    Sym(0.0,               2.0 * p24,         2.0 * tXi,             0.0,       p26 + p34, 0.0),
    Sym(2.0 * p14,         0.0,               2.0 * tEta,            0.0,       0.0,       p15 + p34),
    Sym(0.0,               2.0 * (p27 + p45), 0.0,                   0.0,       tXiEta,    0.0),
    Sym(2.0 * (p17 + p46), 0.0,               0.0,                   0.0,       0.0,       tXiEta),
    onlyZz(2.0 * tXiEta),
  );
}

// The transpose of `naturalStrain`: the forces on the modes `a` of contravariant stress resultants.
// w_ij is what works on the product a_i · a_j.
fn modeForces(a: Modes, s: Series) -> Modes {
  let w15 = s.zeta[1].x + s.eta[1].z;
  let w26 = s.zeta[1].x + s.xi[1].y;
  let w34 = s.xi[1].y + s.eta[1].z;
  let w14 = s.eta[0].x;
  let w24 = s.xi[0].y;
  let w17 = s.etaZeta[0].x;
  let w27 = s.xiZeta[0].y;
  let w45 = s.one[1].z + w27;
  let w46 = s.one[1].y + w17;
  let wXi = s.zeta[1].z + zz(s.xi);
  let wEta = s.zeta[1].y + zz(s.eta);
  let wXiEta = s.xiZeta[1].y + s.etaZeta[1].z + zz(s.xiEta);
  let w56 = s.zetaZeta[1].x + wXiEta;
  let w16 = s.zeta[0].x;
  let w25 = s.zeta[0].y;
  let w33 = zz(s.one);
  let centre = mat3x3f(a.a1, a.a2, a.a3) * full(s.one);
  return Modes(
    centre[0] + w14 * a.a4 + w15 * a.a5 + w16 * a.a6 + w17 * a.a7,
    centre[1] + w24 * a.a4 + w25 * a.a5 + w26 * a.a6 + w27 * a.a7,
    centre[2] + w34 * a.a4 + wEta * a.a5 + wXi * a.a6 + wXiEta * a.a7,
    w14 * a.a1 + w24 * a.a2 + w34 * a.a3 + w45 * a.a5 + w46 * a.a6,
    w15 * a.a1 + w25 * a.a2 + wEta * a.a3 + w45 * a.a4 + (w33 + s.zetaZeta[0].y) * a.a5 + w56 * a.a6 + wXi * a.a7,
    w16 * a.a1 + w26 * a.a2 + wXi * a.a3 + w46 * a.a4 + w56 * a.a5 + (w33 + s.zetaZeta[0].x) * a.a6 + wEta * a.a7,
    w17 * a.a1 + w27 * a.a2 + wXiEta * a.a3 + wXi * a.a5 + wEta * a.a6 + w33 * a.a7,
  );
}

// How much of the components of `t` changes only because the basis does.
fn drift(t: Sym, basisChange: mat3x3f) -> Sym {
  return plusTransposed(full(t) * basisChange);
}

// In-plane shear among the hourglass terms would lock in-plane bending.
fn withoutInPlaneShear(t: Sym) -> Sym {
  return Sym(t[0], vec3f(0.0, t[1].yz));
}

// From covariant components to the material frame, to first order in the change of the basis.
fn toMaterialFrame(g: Geometry, e: Series) -> Series {
  let k = sqrt(0.5) * g.toNatural;
  return Series(
    transformed(e.one, k),
    transformed(e.zeta - drift(e.one, g.alongZeta), k),
    transformed(e.zetaZeta - drift(e.zeta, g.alongZeta), k),
    transformed(withoutInPlaneShear(e.xi - drift(e.one, g.alongXi)), k),
    transformed(withoutInPlaneShear(e.eta - drift(e.one, g.alongEta)), k),
    transformed(withoutInPlaneShear(e.xiZeta - drift(e.zeta, g.alongXi) - drift(e.xi, g.alongZeta)), k),
    transformed(withoutInPlaneShear(e.etaZeta - drift(e.zeta, g.alongEta) - drift(e.eta, g.alongZeta)), k),
    transformed(e.xiEta, k),
  );
}

// The transpose of `toMaterialFrame`, integrated over the volume.
fn toContravariant(g: Geometry, s: Series) -> Series {
  let k = sqrt(g.volume) * transpose(g.toNatural);
  let zeta = transformed(s.zeta, k);
  let zetaZeta = transformed(s.zetaZeta, k);
  let xi = withoutInPlaneShear(transformed(s.xi, k));
  let eta = withoutInPlaneShear(transformed(s.eta, k));
  let xiZeta = withoutInPlaneShear(transformed(s.xiZeta, k));
  let etaZeta = withoutInPlaneShear(transformed(s.etaZeta, k));
  let alongXi = transpose(g.alongXi);
  let alongEta = transpose(g.alongEta);
  let alongZeta = transpose(g.alongZeta);
  return Series(
    transformed(s.one, k) - drift(zeta, alongZeta) - drift(xi, alongXi) - drift(eta, alongEta),
    zeta - drift(zetaZeta, alongZeta) - drift(xiZeta, alongXi) - drift(etaZeta, alongEta),
    zetaZeta,
    xi - drift(xiZeta, alongZeta),
    eta - drift(etaZeta, alongZeta),
    xiZeta,
    etaZeta,
    transformed(s.xiEta, k),
  );
}

fn strainOf(reference: Reference, step: Step) -> Series {
  let mid = midStep(step.end, step.increment);
  return toMaterialFrame(geometryOf(reference, mid), naturalStrain(mid, step.increment));
}

fn sectionStrain(reference: Reference, step: Step) -> Profile {
  let strain = strainOf(reference, step);
  return Profile(strain.one, strain.zeta, strain.zetaZeta);
}

fn predictedStrain(material: Material, reference: Reference, points: Points, step: Step) -> f32 {
  return enhancedIncrement(material, points, sectionStrain(reference, step));
}

// ω² of the fastest of the modes that bend the element in its plane or tilt its faces against each other.
fn hourglassFrequencySquared(g: Geometry, modulus: f32, masses: vec2f) -> f32 {
  let rows = transpose(g.toNatural);
  let inPlane = max(dot(rows[0], rows[0]), dot(rows[1], rows[1])) / masses.x;
  return modulus * g.volume / 9.0 * max(inPlane, dot(rows[2], rows[2]) / masses.y);
}

// The tied thickness strain counts the length of each corner's director. So a squeezed sheet could dodge the tools by
// tilting its directors in a zigzag, and lose volume. This cancels the negative stiffness behind that.
fn antiZigzag(thicknessResultant: f32, a: Modes) -> mat3x3f {
  return max(-thicknessResultant, 0.0) * mat3x3f(a.a5, a.a6, a.a7);
}

fn respond(material: Material, reference: Reference, points: Points, old: State, step: Step, enhanced: f32) -> Outcome {
  let geometry = geometryOf(reference, midStep(step.end, step.increment));
  let strain = strainOf(reference, step);
  let section = integrate(material, points, sectionStrain(reference, step), enhanced, step.conditions.duration);

  let modulus = section.secantShear;
  let viscous = viscousFactor(step.conditions, hourglassFrequencySquared(geometry, modulus, step.conditions.masses));
  let increments = array(strain.xi, strain.eta, strain.xiZeta, strain.etaZeta, strain.xiEta);
  var hourglass = old;
  var stresses = array<Sym, 5>();
  var work = 0.0;
  for (var m = 0; m < 5; m++) {
    let increment = deviator(increments[m]);
    hourglass.strain[m] += increment;
    stresses[m] = (2.0 * HOURGLASS_WEIGHTS[m] * modulus) * (hourglass.strain[m] + viscous * increment);
    work += HOURGLASS_WEIGHTS[m] * contract(old.strain[m] + (0.5 + viscous) * increment, increment);
  }

  let s = section.stress;
  let resultants = Series(
    s.constant, s.linear, s.quadratic, stresses[0], stresses[1], stresses[2], stresses[3], stresses[4],
  );
  let contravariant = toContravariant(geometry, resultants);
  var forces = modeForces(step.end, contravariant);
  // On a curved element its derivative is far from symmetric, and would pass for an instability.
  @if(IMPLICIT) let upright = mat3x3f();
  @if(!IMPLICIT) let upright = antiZigzag(zz(contravariant.one), step.end);
  forces.a5 += upright[0];
  forces.a6 += upright[1];
  forces.a7 += upright[2];
  let uprightWork = dot(upright[0], step.increment.a5) + dot(upright[1], step.increment.a6)
    + dot(upright[2], step.increment.a7);
  let hourglassWork = geometry.volume * 2.0 * modulus * work + uprightWork;
  return Outcome(Response(section, forces, geometry.volume * section.work, hourglassWork), hourglass);
}
