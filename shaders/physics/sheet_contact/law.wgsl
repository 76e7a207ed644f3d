// The force between two plies at one node. Its numerical parts are shares of what the node's mass allows in a step, so
// contact costs no time step.
import package::physics::tool_contact::records::Nearest;
import package::physics::sheet_contact::records::{Interface, Pair, Push, closeness};

// Of mass / Δt² and of mass / Δt. A node pair lies in two interfaces, and so they take 2 (k + 2 c) of the bound ω² Δt²
// ≤ 4.
const NORMAL_STIFFNESS = 0.25;
const NORMAL_DAMPING = 0.2;
// In the plane the elements leave only a quarter of that bound.
const SLIP_STIFFNESS = 0.1;
const SLIP_DAMPING = 0.05;
// mm/s. A power law's viscosity has no bound at rest.
const LEAST_SLIP_RATE = 1e-6;

// A node against the place beneath it.
struct Meeting {
  nearest: Nearest,
  velocity: vec3f,
  area: f32,
  // That of the two sides' motion against each other, and the most that may swing on it.
  mass: f32,
  backingMass: f32,
}

struct Pressed {
  force: f32,
  bearing: f32,
}

// An augmented Lagrangian, updated once a step: the bearing takes over what the penalty carries. By Routh's criterion
// it may do so no faster than the damper can calm the mass behind; this is half of that.
fn pressed(law: Interface, meeting: Meeting, bearing: f32, step: f32) -> Pressed {
  let gap = meeting.nearest.gap;
  let penalty = -NORMAL_STIFFNESS * meeting.mass / (step * step) * gap;
  let damper = -NORMAL_DAMPING * meeting.mass / step * dot(meeting.nearest.normal, meeting.velocity);
  let least = -law.tack * meeting.area * closeness(law, gap);
  let takeOver = 0.5 * NORMAL_DAMPING * meeting.mass / meeting.backingMass;
  return Pressed(max(bearing + penalty + damper, least), max(bearing + takeOver * penalty, least));
}

// The mass with which the penalty carries a force at this depth.
fn massToBear(force: f32, depth: f32, step: f32) -> f32 {
  return force * step * step / (NORMAL_STIFFNESS * depth);
}

struct Rubbed {
  pair: Pair,
  push: Push,
}

// A return mapping: a spring in series with Coulomb friction and a dashpot, side by side. The dashpot's viscosity is
// that of the rate of the step before, as in the plies. `duration` is the step as the matrix feels it.
fn rubbed(law: Interface, meeting: Meeting, old: Pair, step: f32, duration: f32) -> Rubbed {
  let normal = meeting.nearest.normal;
  let across = pressed(law, meeting, old.bearing, step);
  let stiffness = SLIP_STIFFNESS * meeting.mass / (step * step);
  let stretched = old.spring - (stiffness * step) * meeting.velocity;
  let trial = stretched - dot(stretched, normal) * normal;
  let size = max(length(trial), 1e-18);
  let excess = max(size - law.friction * max(across.force, 0.0), 0.0);
  let film = law.viscousStress * meeting.area * closeness(law, meeting.nearest.gap);
  let viscosity = film * pow(max(old.slipRate, LEAST_SLIP_RATE), law.rateExponent - 1.0);
  let slipRate = excess / max(viscosity + stiffness * duration, 1e-25);
  let left = size - stiffness * duration * slipRate;
  let spring = trial * (left / size);
  // It acts on the spring alone, so steady sliding does not feel it.
  let damper = (SLIP_DAMPING / SLIP_STIFFNESS) * (spring - old.spring);
  let push = Push(across.force * normal + spring + damper, left * slipRate * duration);
  return Rubbed(Pair(across.bearing, spring, slipRate, meeting.nearest.gap, old.penetration), push);
}
