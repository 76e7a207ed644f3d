// For each node pair: its temperatures after the time since the last update, and how far its bottom face has bonded.
//
// What concerns the node pair alone is backward Euler. What it exchanges with others is explicit, and made stable for
// any step as Du Fort and Frankel (1953) do, by a term in the change of its rate that adds up to nothing over time.
import constants::{VALENCE, WORKGROUP};
import package::physics::tool_contact::obstacle::obstacleAt;
import package::physics::tool_contact::records::{BOTTOM, TOP};
import package::elements::shared::hexahedron::NodePair;
import package::physics::heat::records::{Heat, SHARES, Surroundings, acrossGap};
import package::physics::heat::substance::{fluidity, heatCapacities, intimateContact};
import package::physics::sheet_contact::records::closeness;
import package::physics::sheet_contact::resting::resting;
import tables::{corners, heatLaws, nodePairs, pairings, pairs, stage};

// ∫ Nᵢ' Nⱼ' dζ of the cubics through the Lobatto points. NEAR and FAR are -(25 ± 15 √5) / 24.
const NEAR = -2.4392091526040352;
const FAR = 0.3558758192707019;
const CONDUCTION = mat4x4f(
  13.0 / 6.0, NEAR, FAR, -1.0 / 12.0,
  NEAR, 25.0 / 6.0, -25.0 / 12.0, FAR,
  FAR, -25.0 / 12.0, 25.0 / 6.0, NEAR,
  -1.0 / 12.0, FAR, NEAR, 13.0 / 6.0,
);
// Stable from a half on.
const STEADYING = 0.6;

// What a node pair gathers from its elements and from other plies.
struct Intake {
  flows: vec4f,
  conductances: vec4f,
  area: f32,
  mass: f32,
  pressure: f32,
  // The areas of its two faces that other plies cover.
  covered: vec2f,
}

fn fromElements(id: u32) -> Intake {
  var intake = Intake();
  for (var k = 0u; k < VALENCE; k++) {
    let corner = nodePairs::corner(id, k);
    let element = corners::warmth(corner / 4u);
    intake.flows += SHARES * element.flows[corner % 4u];
    intake.conductances += SHARES * element.conductance;
    intake.area += element.area;
    intake.mass += element.mass;
    intake.pressure += element.area * element.pressure;
  }
  // The floors serve the rows that only fill up the last tile.
  intake.area = max(intake.area, 1e-12);
  intake.mass = max(intake.mass, 1e-20);
  intake.pressure /= intake.area;
  return intake;
}

@if(STACK) fn withOtherPlies(id: u32, ofElements: Intake) -> Intake {
  var intake = ofElements;
  let own = pairings::pairing(id);
  intake.flows.x += pairs::exchange(id).flow;
  intake.conductances.x += pairs::exchange(id).conductance;
  intake.covered.x = own.area;
  for (var k = 0u; k < own.links; k++) {
    let upper = resting(own.firstLink + k);
    intake.flows.w -= upper.weight * pairs::exchange(upper.nodePair).flow;
    intake.conductances.w += abs(upper.weight) * pairs::exchange(upper.nodePair).conductance;
    intake.covered.y += upper.weight * pairings::pairing(upper.nodePair).area;
  }
  return intake;
}

// The nearest tool, or the air if that takes more.
fn surroundingsOf(id: u32, face: u32, place: NodePair) -> Surroundings {
  let tool = heatLaws::tool(nodePairs::candidate(id, face).tool);
  let air = heatLaws::air(0u);
  let conductance = acrossGap(tool.conductance, obstacleAt(id, face, place, stage::interval(0u).step).gap);
  return Surroundings(
    select(air.temperature, tool.temperature, conductance > air.conductance), max(conductance, air.conductance),
  );
}

// Gauss-Jordan elimination of a symmetric, positive definite matrix.
fn solved(matrix: mat4x4f, right: vec4f) -> vec4f {
  var rows = matrix;
  var x = right;
  for (var i = 0; i < 4; i++) {
    x[i] /= rows[i][i];
    rows[i] /= rows[i][i];
    for (var j = 1; j < 4; j++) {
      let other = (i + j) % 4;
      x[other] -= rows[other][i] * x[i];
      rows[other] -= rows[other][i] * rows[i];
    }
  }
  return x;
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  let interval = stage::interval(0u);
  let old = nodePairs::heat(id);
  let time = interval.processTime + f32(stage::clock(0u).step) * interval.step * interval.pace;
  let span = max(time - old.time, 0.0);
  let substance = heatLaws::substance(old.ply);
  let place = nodePairs::motion(id).place;
  var intake = fromElements(id);
  @if(STACK) intake = withOtherPlies(id, intake);

  // Meshes that do not match cover a node a little more or less than wholly, so half counts as all.
  let exposed = max(intake.area - 2.0 * intake.covered, vec2f(0.0));
  let below = surroundingsOf(id, BOTTOM, place);
  let above = surroundingsOf(id, TOP, place);
  let outwards = vec4f(exposed.x * below.conductance, 0.0, 0.0, exposed.y * above.conductance);
  let across = substance.conductivity * intake.area / max(length(place.director), 1e-6);
  let flows = intake.flows + outwards * (vec4f(below.temperature, 0.0, 0.0, above.temperature) - old.temperatures)
    - across * (CONDUCTION * (old.temperatures - old.temperatures.x));
  let steadying = STEADYING * span * intake.conductances;
  let diagonal = intake.mass * SHARES * heatCapacities(substance, old.temperatures) + steadying + span * outwards;
  var matrix = span * across * CONDUCTION;
  for (var i = 0; i < 4; i++) {
    matrix[i][i] += diagonal[i];
  }
  let rates = solved(matrix, flows + steadying * old.rates);
  let temperatures = old.temperatures + span * rates;

  // A single sheet stands for a whole laminate, whose interfaces lie inside it.
  let faceFluidity = fluidity(substance, temperatures.x);
  @if(STACK) let mobility = faceFluidity * closeness(stage::between(0u), pairs::pair(id).gap);
  @if(!STACK) let mobility = fluidity(substance, dot(SHARES, temperatures));
  let squeeze = old.squeeze + span * max(intake.pressure, 0.0) * mobility * substance.bondingFluidity;
  nodePairs::set_heat(
    id, Heat(temperatures, rates, time, old.ply, faceFluidity, squeeze, intimateContact(substance, squeeze)),
  );
}
