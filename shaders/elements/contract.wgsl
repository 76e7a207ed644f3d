// What every solid-shell takes and gives in a structural stage. `chosen::solid` is a file with
//
//   struct State { columns: Columns, ... }                                        its history
//   fn respond(Material, Flat, State, Step, Internal) -> Outcome                  a pure function
//   struct Outcome { response: Response, state: State }
import constants::{BULGES, COLUMNS, NODE_PAIRS, INTERNAL};
import package::elements::shared::section::Points;

const VECTORS = 2 * NODE_PAIRS + BULGES;

// The mid-surface point of each node pair, then each director, then the bulge of each corner of a quadratic element: how
// far its node at mid-thickness lies from the mid-surface point. Also the displacements of these, and the forces on
// them.
alias Vectors = array<vec3f, VECTORS>;

// The node pairs of the unstrained element, seen along its normal, with x the material's first axis.
alias Flat = array<vec2f, NODE_PAIRS>;

// The increments of the enhanced strains, or what they leave unbalanced.
alias Internal = array<f32, INTERNAL>;

// The material on each line through the thickness.
alias Columns = array<Points, COLUMNS>;

// What a step means to the material and to the stabilisation.
struct Conditions {
  // s. The solver's step, and that step as the material feels it. They differ where heat changes the material's clock.
  timeStep: f32,
  duration: f32,
  // °C
  temperature: f32,
  // As a share of critical.
  hourglassDamping: f32,
}

// °C, of a sheet that has been given no temperature.
const ROOM_TEMPERATURE = 20.0;

// How a step went.
struct Report {
  // N·mm
  materialWork: f32,
  hourglassWork: f32,
  isUpright: bool,
  // Whether the material could follow at every point.
  converged: bool,
}

struct CellReport {
  report: Report,
  // N·mm, of the loads on its faces.
  loadWork: f32,
  // Whether the cell has changed by much less than its size.
  isStepSmall: bool,
}

struct Step {
  start: Vectors,
  increment: Vectors,
  // MPa, at the end of the step: the pressure on the bottom face less that on the top.
  @if(SB7) netPressure: f32,
}

struct Response {
  forces: Vectors,
  imbalance: Internal,
  // 0 if the element has turned inside out, or its material could not follow.
  isSound: u32,
}

// s. So long that no material feels a rate.
const FOREVER = 1e30;

fn endOf(step: Step) -> Vectors {
  var end = step.start;
  for (var k = 0; k < VECTORS; k++) {
    end[k] += step.increment[k];
  }
  return end;
}

fn middleOf(step: Step) -> Vectors {
  var middle = step.start;
  for (var k = 0; k < VECTORS; k++) {
    middle[k] += 0.5 * step.increment[k];
  }
  return middle;
}
