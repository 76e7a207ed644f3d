// Heat in the sheet. Temperatures are in °C, heat in N·mm and its flow in mW.

// A node pair's temperature is a cubic in ζ, kept at the four Lobatto points from the bottom face to the top. These are
// their shares of the thickness.
const SHARES = vec4f(1.0, 5.0, 5.0, 1.0) / 12.0;

struct Heat {
  temperatures: vec4f,
  // K/s, in the latest update, and the time of that.
  rates: vec4f,
  time: f32,
  // The row of its `Substance`.
  ply: u32,
  // Of the matrix on the bottom face.
  faceFluidity: f32,
  // ∫ p / μ dt, and the degree of intimate contact that it gives.
  squeeze: f32,
  bonding: f32,
}

// What an element hands to the node pairs at its corners, and to its own material.
struct Warmth {
  // To each corner by conduction in the plane, and a bound on its fall with that corner's temperature.
  flows: vec4f,
  conductance: f32,
  // A corner's share.
  area: f32,
  mass: f32,
  // MPa, across the thickness.
  pressure: f32,
  // These two are of the mean temperature in the element.
  fluidity: f32,
  temperature: f32,
}

// A tool, or the air.
struct Surroundings {
  temperature: f32,
  conductance: f32,
}

// mW/(mm K), near 150 °C.
const AIR_CONDUCTIVITY = 0.035;

// A contact in series with the still air in its gap.
fn acrossGap(conductance: f32, gap: f32) -> f32 {
  return conductance / (1.0 + conductance * max(gap, 0.0) / AIR_CONDUCTIVITY);
}
