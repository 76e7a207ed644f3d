// What fills a quadrilateral works on its modes, which cells/quadrilateral.wgsl takes from the contract's vectors and
// hands back. `chosen::element` is a file with
//
//   State                                                       its own history, beside the material's `Points`
//   fn predictedStrain(Material, Reference, Points, Step) -> f32
//   fn respond(Material, Reference, Points, State, Step, enhanced: f32) -> Outcome
//   struct Outcome { response: Response, state: State }
//
// `enhanced` is the increment of the enhanced thickness strain. A static solver balances it; an explicit one predicts
// it.
import package::elements::contract::Conditions;
import package::elements::shared::hexahedron::Modes;
import package::elements::shared::section::Section;

struct Step {
  // The shape at the end of the step, and how it changed during the step.
  end: Modes,
  increment: Modes,
  conditions: Conditions,
}

struct Response {
  section: Section,
  // Internal forces on the modes of the end shape.
  forces: Modes,
  // N·mm, in this step.
  materialWork: f32,
  hourglassWork: f32,
}

// The viscous hourglass stress is the elastic one of the step's increment, times this: 2 ζ / (ω Δt).
// `stiffness` is that of the mode whose damping is to be the share ζ of critical, over its mass: ω².
fn viscousFactor(conditions: Conditions, stiffness: f32) -> f32 {
  return 2.0 * conditions.hourglassDamping / max(conditions.timeStep, 1e-20) * inverseSqrt(stiffness);
}
