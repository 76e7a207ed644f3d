// The places at which a module of physics joins the explicit step. For each struct here, a kernel calls the function of
// the same name in `hooks`. The linker generates that function: it hands the struct to each module that has asked for
// it, in the order of src/physics/catalogue.ts. So a module costs no dispatch, and an absent one costs nothing.
//
// In each struct the first members are given, and the module adds to the rest or replaces them.
import package::elements::contract::Conditions;
import package::elements::shared::hexahedron::{Corners, Modes, NodePair};
import package::physics::tool_contact::impulses::Obstacle;

// When a node pair gathers its masses.
struct NodeMasses {
  id: u32,
  // s
  step: f32,
  // t, on the mid-surface point and on the director.
  masses: vec2f,
}

// Before supports and tools act on a node pair.
struct NodeLoads {
  id: u32,
  place: NodePair,
  // s, from the middle of the step before to the middle of this one.
  span: f32,
  // N·s, on the mid-surface point, from outside the sheet. Its work counts as put in.
  outerImpulse: vec3f,
  // N, from other parts of the sheet. Of the energy that it takes, `frictionLoss` (N·mm) is friction, and the rest
  // impact.
  innerForce: NodePair,
  frictionLoss: f32,
}

// What the tools do to a node pair beside touching it. It comes after the supports, and before contact.
struct ToolRestraint {
  id: u32,
  span: f32,
  // The nearest tool on the bottom face and on the top face.
  obstacles: array<Obstacle, 2>,
  // N·s, of the mid-surface point against the tool below.
  momentum: vec3f,
  // N·s: from the tool below on the mid-surface point, and that which pushes the two tools apart.
  impulse: vec3f,
  uplift: f32,
}

// When a node pair has its new velocity. Its new place will be `start` + (`way` + the step's displacement), where
// `start` is by default its present place and `way` zero.
struct NodeMove {
  id: u32,
  velocity: NodePair,
  start: NodePair,
  way: NodePair,
}

// Before an element's material takes a step.
struct MaterialClock {
  // Of its first quadrilateral in the table of corners.
  row: u32,
  // A module may change the duration and the temperature.
  conditions: Conditions,
}

// When a quadrilateral has its internal forces.
struct FaceLoads {
  positions: Corners,
  velocities: Corners,
  shape: Modes,
  // t, the true one.
  mass: f32,
  // N. The internal forces, from which a load is subtracted.
  forces: Corners,
  // N·mm, of the loads in this step.
  work: f32,
}
