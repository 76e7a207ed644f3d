// Two SB7 prisms of a composite in a quadrilateral: total Lagrangian, with the laws that q1sts/composite.wgsl has.
// Those couple the thickness strain to no other, so w* stays zero. docs/theory/sb7.md lists the departures from the
// paper.
import constants::{GAUSS_POINTS, GAUSS_WEIGHTS, POINTS};
import package::elements::shared::hexahedron::Reference;
import package::elements::shared::on_modes::{Response, Step};
import package::elements::shared::section::{Points, Profile};
import package::materials::composite::{
  Material, bendingStress, matrixStresses, membraneStress, normalModuli, relaxedStress,
};
import package::materials::composite::dashpot::{Dashpot, flowed, metricOf, pulledBack};
import package::materials::composite::relaxation::{Followers, followed};
import package::elements::shared::parts::{addOnModes, cornerOf, motionOf, vectorsOf};
import package::elements::shared::vectors::{Motion, Vectors, middleOf};
import package::elements::sb7::facet::{Facet, changeOf, facetOf, forcesOf, meanOf};
import package::elements::sb7::strain::{
  Chart, Stabilised, Strain, chartOf, resultantsOf, stabilisingStress, stabilisingWork, strainOf, volumeOf,
};
import package::tensor::{Sym, contract, zz};

// What one prism remembers, in the fibres' axes.
struct Prism {
  stress: Strain,
  shear: vec2f,
  membrane: Dashpot,
  bending: array<Dashpot, POINTS>,
  viscousPinch: vec3f,
  @if(RELAXES) followers: Followers,
}

// The first three are means over the volume, or its total, and are what q1sts/composite.wgsl has by these names.
struct State {
  centre: Profile,
  membraneStress: Sym,
  springEnergy: f32,
  // The first prism's strain less the second's.
  membraneApart: Sym,
  bendingApart: Sym,
  parts: array<Prism, 2>,
}

struct Outcome {
  response: Response,
  state: State,
}

// The flat prism in the fibres' axes.
fn blankChart(material: Material, reference: Reference, part: i32) -> Chart {
  var x = Vectors();
  for (var k = 0; k < 3; k++) {
    let at = cornerOf(part, k);
    x[k] = vec3f(at.x * reference.a1 + at.y * reference.a2 + (at.x * at.y) * reference.taper, 0.0);
    x[3 + k] = vec3f(0.0, 0.0, 0.5 * material.thickness);
  }
  return chartOf(facetOf(x), vec3f(material.fibre, 0.0));
}

// At the corners, for the compaction law: the directors' lengths, less what the transverse shear adds to them. On a
// curved tool a flat facet is thinner than the gap at its corners, and that steep law would multiply the pressure.
fn thicknessStretches(material: Material, facet: Facet) -> vec3f {
  var shear = vec3f();
  var squares = vec3f();
  for (var k = 0; k < 3; k++) {
    let next = (k + 1) % 3;
    let lean = 0.5 * dot(facet.sides[k], facet.directors[k] + facet.directors[next]);
    shear += (lean / 3.0) * (facet.gradients[next] - facet.gradients[k]);
    squares[k] = dot(facet.directors[k], facet.directors[k]);
  }
  return sqrt(max(squares - dot(shear, shear), vec3f(1e-12))) * (2.0 / material.thickness);
}

// Of Green's strain. `stretch` is that of the thickness at the end of the step.
fn incrementOf(chart: Chart, motion: Motion, stretch: f32) -> Strain {
  var strain = strainOf(chart, changeOf(facetOf(middleOf(motion)), motion.increment));
  strain.membrane[0].z *= stretch - 0.5 * zz(strain.membrane);
  return strain;
}

struct Stressed {
  prism: Prism,
  // Per volume.
  springEnergy: f32,
}

fn stressed(
  material: Material, chart: Chart, old: Prism, strain: Strain, increment: Strain, duration: f32,
) -> Stressed {
  let metric = metricOf(strain.membrane);
  let spring = material.membraneSpring;
  let pulled = pulledBack(metric, increment.membrane);
  let flow = flowed(material.membraneViscosity, spring, metric, old.membrane, pulled, duration);
  var now = old;
  now.membrane = flow.dashpot;
  now.stress.membrane = membraneStress(material, strain.membrane) + flow.dashpot.stress;
  @if(RELAXES) {
    now.followers = followed(material.relaxation, old.followers, matrixStresses(material, strain.membrane), duration);
    now.stress.membrane -= relaxedStress(material, strain.membrane, now.followers);
  }

  var springEnergy = flow.springEnergy;
  // A third is the mean of ζ².
  now.stress.bending = (1.0 / 3.0) * bendingStress(material, strain.bending);
  for (var g = 0; g < POINTS; g++) {
    let pulledHere = GAUSS_POINTS[g] * pulledBack(metric, increment.bending);
    let bent = flowed(material.bendingViscosity, material.bendingSpring, metric, old.bending[g], pulledHere, duration);
    now.bending[g] = bent.dashpot;
    now.stress.bending += (GAUSS_WEIGHTS[g] * GAUSS_POINTS[g]) * bent.dashpot.stress;
    springEnergy += GAUSS_WEIGHTS[g] * bent.springEnergy;
  }

  // A ply is too soft across its thickness to lock, so the pinch has the whole of its modulus and viscosity.
  now.shear = strain.stabilised.shear;
  let across = normalModuli(material, strain.membrane).z * metric.tensor[2].z;
  let pinchSpring = spring * metric.volumeRatio * metric.inverse[2].z;
  now.viscousPinch = flow.kept * (old.viscousPinch
    + stabilisingStress(chart, pinchSpring, 0.0, increment.stabilised).pinch);
  now.stress.stabilised = stabilisingStress(chart, across, material.transverseShear, strain.stabilised);
  now.stress.stabilised.pinch += now.viscousPinch;
  return Stressed(now, springEnergy);
}

// Two prisms whose edges are askew to the fibres would lock in shear. There the fibres hold only the mean strain, and
// this much of their stress is let go.
fn askewRelief(material: Material, reference: Reference, fromMean: Sym) -> Sym {
  let moduli = vec2f(material.membrane.C11, material.membrane.C22) * (1.0 - reference.hourglassShares);
  return Sym(vec3f(moduli * fromMean[0].xy, 0.0), vec3f(0.0));
}

// w* stays zero.
fn predictedStrain(material: Material, reference: Reference, points: Points, step: Step) -> f32 {
  return 0.0;
}

fn respond(material: Material, reference: Reference, points: Points, old: State, step: Step, enhanced: f32) -> Outcome {
  let charts = array(blankChart(material, reference, 0), blankChart(material, reference, 1));
  let shares = vec2f(charts[0].area, charts[1].area) / (charts[0].area + charts[1].area);
  let facets = array(facetOf(vectorsOf(step.end, 0)), facetOf(vectorsOf(step.end, 1)));
  let atCorners = array(thicknessStretches(material, facets[0]), thicknessStretches(material, facets[1]));
  let stretches = vec2f(meanOf(atCorners[0]), meanOf(atCorners[1]));
  let increments = array(
    incrementOf(charts[0], motionOf(step, 0), stretches.x), incrementOf(charts[1], motionOf(step, 1), stretches.y),
  );
  var now = old;
  now.centre.constant += shares.x * increments[0].membrane + shares.y * increments[1].membrane;
  now.centre.linear += shares.x * increments[0].bending + shares.y * increments[1].bending;
  now.membraneApart += increments[0].membrane - increments[1].membrane;
  now.bendingApart += increments[0].bending - increments[1].bending;
  // Tools press on the directors themselves, and the compaction law is steep, so the thickness strain is no sum.
  let across = 0.5 * (stretches * stretches - 1.0);
  now.centre.constant[0].z = dot(shares, across);
  now.membraneApart[0].z = across.x - across.y;
  now.membraneStress = Sym();
  now.springEnergy = 0.0;

  var response = Response();
  var forces = response.forces;
  response.section.converged = true;
  for (var part = 0; part < 2; part++) {
    let share = shares[part];
    let offset = vec2f(shares.y, -shares.x)[part];
    let fromMean = offset * now.membraneApart;
    let increment = increments[part];
    let stabilised = Stabilised(atCorners[part] - stretches[part], old.parts[part].shear + increment.stabilised.shear);
    let strain = Strain(now.centre.constant + fromMean, now.centre.linear + offset * now.bendingApart, stabilised);
    let own = stressed(material, charts[part], old.parts[part], strain, increment, step.conditions.duration);
    var stress = own.prism.stress;
    stress.membrane -= askewRelief(material, reference, fromMean);
    now.parts[part] = own.prism;
    now.parts[part].stress = stress;

    let volume = volumeOf(charts[part]);
    let before = old.parts[part].stress;
    let work = contract(before.membrane + stress.membrane, increment.membrane)
      + contract(before.bending + stress.bending, increment.bending);
    response.materialWork += 0.5 * volume * work;
    response.hourglassWork += volume * stabilisingWork(before.stabilised, stress.stabilised, increment.stabilised);
    response.section.converged &= all(facets[part].heights > vec3f(0.0));
    now.membraneStress += share * stress.membrane;
    now.springEnergy += volume * own.springEnergy;
    for (var g = 0; g < POINTS; g++) {
      let viscous = own.prism.bending[g];
      let elastic = GAUSS_POINTS[g] * bendingStress(material, strain.bending);
      response.section.points[g].stress += share * (stress.membrane + elastic + viscous.stress);
      response.section.points[g].bending.stress += share * viscous.stress;
      response.section.points[g].bending.rate += share * viscous.rate;
    }
    // The chart's thickness strain is the stretch, whose stress is λ S33.
    stress.membrane[0].z *= stretches[part];
    addOnModes(&forces, forcesOf(facets[part], resultantsOf(charts[part], stress)), part);
  }
  response.forces = forces;
  return Outcome(response, now);
}
