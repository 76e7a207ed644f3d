// What the implicit kernels keep in their tables.
import package::elements::shared::hexahedron::{Corners, NodePair, Modes};

struct Settings {
  // How much of the preload still acts.
  preloadShare: f32,
  // The stress that the elements start from is scaled by this. A little below 1, all points answer elastically.
  stressShare: f32,
}

struct NodePairStep {
  start: NodePair,
  increment: NodePair,
}

// Forces that hold an element in the state that it starts with, in its material frame. So they turn with it, and stay in
// balance among themselves however far it turns.
struct Preload {
  forces: Modes,
  enhanced: f32,
}

// On the element's 24 + 1 unknowns: the corners, and the enhanced strain.
struct Residual {
  corners: Corners,
  enhanced: f32,
}

struct Report {
  work: f32,
  isSound: u32,
}

struct Sinking {
  // mm. How far a free sheet would sink in one increment.
  fall: f32,
  // N/mm, at a node.
  toolStiffness: f32,
}
