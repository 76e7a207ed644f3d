// What contact keeps in its tables.

// The two nodes of a node pair.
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

// A triangle of an irregular surface, which knows nothing of its neighbours.
struct Facet {
  corners: mat3x3f,
  // Of the flat triangle. A sliver's corners do not give it in single precision.
  planeNormal: vec3f,
  // Those of the smooth surface, pointing out of the tool.
  normals: mat3x3f,
  // 1 for each corner that lies on the surface's border, and for each border edge, by the corner opposite.
  borderCorners: vec3f,
  borderEdges: vec3f,
}

struct Box {
  least: vec3f,
  most: vec3f,
}

// The boxes round the two children of a tree's node.
alias Branch = array<Box, 2>;

// A complete binary tree of boxes: node i has the children 2 i and 2 i + 1, and the nodes from `facets` on are facets.
struct Tree {
  // 0 if the tool has a grid instead.
  facets: u32,
  firstRow: u32,
  // The tool's face lies this far in front of the facets.
  offset: f32,
  // How far from the facets the search looks, and the widest crack that it bridges.
  reach: f32,
  seam: f32,
}

// A point's distance from a tool, and the tool's normal there.
struct Nearest {
  gap: f32,
  normal: vec3f,
}

// mm. The gap to a tool that is not near.
const FAR = 1e6;

// The distance to the smooth surface through a triangle's corners. The mean of the normals at the two ends of a
// circle's chord is perpendicular to it, so the facets do not show: the error is of fourth order in their angle.
fn smoothGap(corners: mat3x3f, normals: mat3x3f, weights: vec3f, point: vec3f) -> Nearest {
  let normal = normalize(normals * weights);
  var gap = 0.0;
  for (var k = 0; k < 3; k++) {
    gap += 0.5 * weights[k] * dot(normal + normals[k], point - corners[k]);
  }
  return Nearest(gap, normal);
}

struct ToolSetup {
  // The face of the sheet that it can touch.
  face: u32,
  // 1 if it touches nothing in this stage.
  isAbsent: u32,
  friction: f32,
  grid: Grid,
  tree: Tree,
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
  // How far an open binder has to close until it meets the sheet all round, and the speed that it may add for that.
  approach: f32,
  approachSpeed: f32,
}

// The share of its approach in which a binder slows down. With its scaled mass it would otherwise crush the sheet.
const BRAKING_SHARE = 0.3;

fn closingSpeedAfter(setup: ToolSetup, closed: f32) -> f32 {
  return setup.closingSpeed + setup.approachSpeed
    * saturate((setup.approach - closed) / max(BRAKING_SHARE * setup.approach, 1e-9));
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
