// Contact between plies. Each node pair's bottom node is paired with a place on the top face of the ply beneath.

// The host finds these between batches of steps, before any node has slid far.
struct Pairing {
  // The corners of the element beneath, and ξ and η in it.
  nodePairs: vec4u,
  at: vec2f,
  // mm². The part of the node's area that lies on that ply; 0 if it has none beneath it.
  area: f32,
  // For each of those corners, how many nodes' worth of contact it bears.
  crowding: vec4f,
  // The links to the nodes that rest on this node pair. A link is 4 × the upper node pair + this one's corner number.
  firstLink: u32,
  links: u32,
  // For the host alone: the element of the next ply from which it searches, and how far the node has slid on that ply.
  tracked: u32,
  slip: f32,
}

// τ = μ p + viscousStress (v / 1 mm/s)^rateExponent
struct Interface {
  friction: f32,
  viscousStress: f32,
  rateExponent: f32,
  // MPa. The tension that the plies bear before they part. It and the viscous stress fade to nothing over `reach`.
  tack: f32,
  reach: f32,
  conductance: f32,
  // The greatest mass that can swing on a node's contact, in multiples of the node pair's own two masses.
  backing: vec2f,
}

struct Pair {
  // N. The lasting part of the normal force, which needs no penetration.
  bearing: f32,
  // N, on the upper node, and mm/s: in the spring that stands in series with the friction, and of the slip behind it.
  spring: vec3f,
  slipRate: f32,
  gap: f32,
  // The deepest in this interval.
  penetration: f32,
}

// In this step.
struct Push {
  force: vec3f,
  frictionLoss: f32,
}

// What a node takes up from the ply beneath: mW, and mW/K.
struct Exchange {
  flow: f32,
  conductance: f32,
}

fn closeness(law: Interface, gap: f32) -> f32 {
  return saturate(1.0 - gap / law.reach);
}
