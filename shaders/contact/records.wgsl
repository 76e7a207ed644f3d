// What contact keeps in its tables.

// The two nodes of a fibre.
const BOTTOM = 0u;
const TOP = 1u;

fn sideOf(face: u32) -> f32 {
  return select(-1.0, 1.0, face == TOP);
}

// A piece of a tool's surface, where the tool stands at the start of the stage.
struct Triangle {
  // The distances from planes that fence in the space which belongs to the triangle. The first three stand on the edges
  // opposite to each corner, along the mean normal there, and neighbours share them. The fourth halves a sharp edge of
  // the tool that meets a corner, so that a wall does not claim the nodes that lie on the face beyond.
  fences: mat4x4f,
  // The row of the triangle beyond each fence. Row 0 stands for none.
  neighbours: vec4u,
  // From the first three distances to the corners' weights.
  weightPerDistance: vec3f,
  corners: mat3x3f,
  // Those of the true surface, pointing out of the tool.
  normals: mat3x3f,
}

// A box of cubic cells. Each cell near the tool names a nearby triangle, from which a search starts.
struct Grid {
  origin: vec3f,
  cellSize: f32,
  cells: vec3u,
  firstRow: u32,
}

struct ToolSetup {
  // The face of the sheet that it can touch.
  face: u32,
  // 1 if it touches nothing in this stage.
  isAbsent: u32,
  friction: f32,
  grid: Grid,
  // Travel and forces count along this, towards the sheet.
  direction: vec3f,
  travel: f32,
  // The row at which its path ends. 0 if it has none.
  lastSegment: u32,
  // 1 if the tool is driven by force. The members below serve only then.
  isPressed: u32,
  startForce: f32,
  force: f32,
  // The travel of the tool that it presses against, how far the gap between the two may close, and how fast.
  facingTravel: f32,
  closingRoom: f32,
  closingSpeed: f32,
}

// A straight piece of a path. A leg is a run of them from one stop to the next.
struct Segment {
  // From where the tool stands at the start of the stage.
  start: vec3f,
  heading: vec3f,
  // Along the path, at its two ends.
  distances: vec2f,
  legDistances: vec2f,
  // The shares of the stage's time at which the leg starts and ends.
  legShares: vec2f,
}

// Along the tool's direction, or its path.
struct ToolPress {
  travel: f32,
  speed: f32,
  meanSpeed: f32,
  mass: f32,
  // With which the sheet has resisted in this interval, and in the last step.
  impulse: f32,
  lastImpulse: f32,
  // The row of the path that it has reached.
  segment: u32,
}

struct ToolMotion {
  // At the end of the current step.
  shift: vec3f,
  velocity: vec3f,
}

// The tangent plane of the nearest tool, in that tool's own place: the gap is normal · x - level.
struct Candidate {
  tool: u32,
  normal: vec3f,
  level: f32,
  friction: f32,
}

// The impulse that resists a tool in one step, and the mass of the nodes that touch it.
alias Reaction = vec2f;
