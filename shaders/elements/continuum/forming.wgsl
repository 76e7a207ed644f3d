// The linear elements of continuum.wgsl in a blank, with the interface of shaders/elements/shared/on_modes.wgsl. A
// quadrilateral holds one hexahedron, or two prisms. Their lines of points are its own history, and the sheet sees
// their mean.
import chosen::material::{Material, elasticity};
import constants::{NODE_PAIRS, GAUSS_POINTS, GAUSS_WEIGHTS, PARTS, POINTS};
import package::elements::shared::hexahedron::Reference;
import package::elements::q1sts::metal::{antiZigzag, predictedStrain as predictedAtCentre};
import package::elements::shared::on_modes::{Response, Step};
import package::elements::shared::section::Points;
import package::elements::continuum::continuum::{State as Part, stepped};
import package::elements::shared::parts::{addOnModes, cornerOf, meanOf, motionOf};
import package::elements::shared::vectors::Flat;
import package::elements::continuum::relaxation::relaxed;
import package::tensor::zz;

struct State {
  parts: array<Part, PARTS>,
}

struct Outcome {
  response: Response,
  state: State,
}

// The strain of Q1STs will do for a prediction, since the next step removes what it misses.
fn predictedStrain(material: Material, reference: Reference, points: Points, step: Step) -> f32 {
  return predictedAtCentre(material, reference, points, step);
}

fn respond(
  material: Material, reference: Reference, points: Points, old: State, step: Step, enhanced: f32,
) -> Outcome {
  var history = old;
  let area = cross(step.end.a1, step.end.a2);
  let height = dot(step.end.a3, normalize(area));
  var response = Response();
  response.section.converged = true;
  for (var part = 0; part < PARTS; part++) {
    let own = motionOf(step, part);
    var flat = Flat();
    for (var k = 0; k < NODE_PAIRS; k++) {
      flat[k] = mat2x2f(reference.a1, reference.a2) * cornerOf(part, k);
    }
    var strains = relaxed(elasticity(material), flat, history.parts[part], own);
    strains[0] = enhanced * height * height;
    let outcome = stepped(step.conditions, material, flat, history.parts[part], own, strains);
    history.parts[part] = outcome.state;
    var forces = response.forces;
    addOnModes(&forces, outcome.forces, part);
    response.forces = forces;
    response.materialWork += outcome.work;
    response.section.converged &= outcome.isUpright && outcome.converged;
  }
  response.section.points = meanOf(history);
  for (var g = 0; g < POINTS; g++) {
    response.section.stress.constant += GAUSS_WEIGHTS[g] * response.section.points[g].stress;
    response.section.stress.linear += (GAUSS_WEIGHTS[g] * GAUSS_POINTS[g]) * response.section.points[g].stress;
  }
  @if(TIED && !IMPLICIT) {
    let upright = antiZigzag(8.0 * length(area) / height * zz(response.section.stress.constant), step.end);
    response.forces.a5 += upright[0];
    response.forces.a6 += upright[1];
    response.forces.a7 += upright[2];
    let tilt = step.increment;
    response.hourglassWork = dot(upright[0], tilt.a5) + dot(upright[1], tilt.a6) + dot(upright[2], tilt.a7);
  }
  return Outcome(response, history);
}
