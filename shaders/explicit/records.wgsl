// What the explicit step keeps in its tables, beside the elements' own state and the contact's.
import package::elements::contract::Vectors;
import package::elements::shared::hexahedron::NodePair;

// The host sets this before each interval, a run of steps of equal length between two rows of the history.
struct Interval {
  startTime: f32,
  step: f32,
  // The length of the step before the interval's first; zero at the start of a stage.
  stepBefore: f32,
  duration: f32,
  // 1 if nothing is moved until the forces have built up, else 0.
  waits: f32,
  hourglassDamping: f32,
  // The process's own time at the interval's start, and its rate against the time above. They differ in a hold.
  processTime: f32,
  pace: f32,
}

struct Clock {
  // The number of the current step within the interval, from 1.
  step: u32,
  // The share of the stage's stroke that is done at the end of this step, and its rate during the step.
  stroke: f32,
  driveRate: f32,
  // 1/s: the drag that brings the sheet to rest at the end of a stage, over its momentum.
  drag: f32,
}

// s. Velocities live at the middles of steps, and this is the time from one to the next.
fn spanOf(interval: Interval, clock: Clock) -> f32 {
  return 0.5 * (interval.step + select(interval.step, interval.stepBefore, clock.step == 1u));
}

// Tallies hold sums over one interval. The host adds them up in f64, so rounding does not grow with the run.
fn tallyCarry(clock: Clock) -> f32 {
  return select(1.0, 0.0, clock.step <= 1u);
}

struct Motion {
  place: NodePair,
  // Over the step that led to this place.
  velocity: NodePair,
}

// What a cell gathers from the motion of its node pairs.
struct CellMotion {
  positions: Vectors,
  velocities: Vectors,
}

struct Support {
  // 1 along each axis in which the mid-surface point or the director may move freely, else 0.
  free: NodePair,
  // How far they are moved in the other directions, over the whole stage.
  travel: NodePair,
}

struct NodePairInertia {
  // On the mid-surface point and on the director.
  masses: vec2f,
  // The kinetic energy that changes of mass have brought so far.
  addedEnergy: f32,
}

fn withMasses(old: NodePairInertia, masses: vec2f, velocity: NodePair) -> NodePairInertia {
  let squares = vec2f(dot(velocity.position, velocity.position), dot(velocity.director, velocity.director));
  return NodePairInertia(masses, old.addedEnergy + 0.5 * dot(masses - old.masses, squares));
}

// Works and losses in N·mm, impulses in N·s, and the penetration in mm.
struct NodePairTally {
  toolWork: f32,
  supportWork: f32,
  frictionLoss: f32,
  impactLoss: f32,
  supportImpulse: vec3f,
  // On the bottom face and on the top face.
  normalImpulse: vec2f,
  deepestPenetration: f32,
}

// The tally that a step adds to.
fn carriedOver(old: NodePairTally, clock: Clock) -> NodePairTally {
  let carry = tallyCarry(clock);
  return NodePairTally(
    carry * old.toolWork, carry * old.supportWork, carry * old.frictionLoss, carry * old.impactLoss,
    carry * old.supportImpulse, carry * old.normalImpulse, carry * old.deepestPenetration,
  );
}

struct ElementInertia {
  // At each corner, on the mid-surface point and on the director.
  masses: vec2f,
  // s. The longest step that would be stable with the true mass.
  stableStep: f32,
}

struct ElementTally {
  materialWork: f32,
  hourglassWork: f32,
  loadWork: f32,
}

const INVERTED = 1u;
const DIVERGED = 2u;
const NOT_RETURNED = 3u;

// The first thing that went wrong in an element; zeros while nothing has.
struct Fault {
  cause: u32,
  step: u32,
}
