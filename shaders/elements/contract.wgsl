// What every solid-shell takes and gives: of metal or composite, in an explicit stage or a static one.
// `chosen::solid` is a file with
//
//   State                                                       its history
//   fn respond(Material, Flat, State, Step, Internal) -> Outcome
//   struct Outcome { response: Response, state: State }
//
// `respond` is a pure function: the caller decides whether the new state is kept.
//
// In a structure the solid is one element. In a blank it is a cell of cells/, which covers one or more quadrilaterals
// and may hold two prisms. A cell's `State` is a `Row` for each of its QUADRILATERALS, and it also has
//
//   fn predicted(Material, State, Step) -> Internal             for a step that does not iterate on them
//   fn isSmall(Step) -> bool                                    whether it changes the cell by much less than its size
import chosen::element::State as ElementState;
import constants::{CELL_INTERNAL, CELL_NODE_PAIRS, CELL_VECTORS};
import package::elements::shared::hexahedron::Reference;
import package::elements::shared::section::Points;

const VECTORS = CELL_VECTORS;

// The mid-surface point of each node pair, then each director, then for each corner of a quadratic element how far its
// node at mid-thickness lies from the mid-surface point. Also the velocities of these, and the forces on them.
alias Vectors = array<vec3f, VECTORS>;

// The node pairs of the unstrained solid, seen along its normal, with x the material's first axis.
alias Flat = array<vec2f, CELL_NODE_PAIRS>;

// The increments of the enhanced strains that the caller sets, or what they leave unbalanced.
alias Internal = array<f32, CELL_INTERNAL>;

// A row of the sheet's table: all that one quadrilateral of a blank remembers.
struct Row {
  reference: Reference,
  points: Points,
  hourglass: ElementState,
}

// What a step means to the material and to the stabilisation.
struct Conditions {
  // s. The solver's step, and that step as the material feels it. They differ where heat changes the material's clock.
  timeStep: f32,
  duration: f32,
  // °C
  temperature: f32,
  // As a share of critical, for the inertial masses (t) at a corner: on its mid-surface point and on its director.
  hourglassDamping: f32,
  masses: vec2f,
}

// °C, of a sheet that has been given no temperature.
const ROOM_TEMPERATURE = 20.0;

// Those of an explicit step, before any module of physics has changed them.
fn plainConditions(timeStep: f32, hourglassDamping: f32, masses: vec2f) -> Conditions {
  return Conditions(timeStep, timeStep, ROOM_TEMPERATURE, hourglassDamping, masses);
}

// The step of a static solver lasts one second, so its velocity is its increment. No material feels a rate in it.
const STATIC = Conditions(1.0, 1e30, ROOM_TEMPERATURE, 0.0, vec2f(1.0));

// A solver knows one of the two shapes exactly, and the velocity. A solid should use the velocity for all that changes:
// in f32 the difference of the shapes has few digits.
struct Step {
  start: Vectors,
  end: Vectors,
  velocity: Vectors,
  conditions: Conditions,
  // MPa, at the end of the step: the pressure on the bottom face less that on the top.
  netPressure: f32,
}

struct Response {
  // N, the internal forces.
  forces: Vectors,
  imbalance: Internal,
  // 0 if it has turned inside out. It is sound if it has not, and its material could follow.
  isUpright: u32,
  isSound: u32,
  // N·mm, in this step: on the material, and on the stabilisation.
  work: f32,
  hourglassWork: f32,
}

fn incrementOf(step: Step) -> Vectors {
  var increment = step.velocity;
  for (var v = 0; v < VECTORS; v++) {
    increment[v] *= step.conditions.timeStep;
  }
  return increment;
}
