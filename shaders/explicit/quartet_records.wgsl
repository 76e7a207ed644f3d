// What the explicit step keeps for quadratic elements, beside records.wgsl.

// At a node pair: how far its node at mid-thickness lies from its mid-surface point. Only corners of quartets have one.
struct Bulge {
  place: vec3f,
  velocity: vec3f,
}
