// What every element takes and gives. An element is a file with
//
//   struct Hourglass                                     its own history
//   fn sectionStrain(Reference, Step) -> Profile         the strain increment that its material sees
//   fn respond(Material, Reference, Points, Hourglass, Step, enhanced: f32) -> Outcome
//   struct Outcome { response: Response, hourglass: Hourglass }
//
// These are pure functions: the caller decides whether the new state is kept.
import package::elements::shared::hexahedron::Modes;
import package::elements::shared::section::Section;

struct Step {
  // The shape at the end of the step, and how it changed during the step.
  end: Modes,
  increment: Modes,
  duration: f32,
  // 2 ζ / Δt, with ζ the hourglass damping as a share of critical. Zero for none.
  damping: f32,
  // The inertial mass at each corner, on its mid-surface point and on its director.
  masses: vec2f,
}

struct Response {
  section: Section,
  // Internal forces on the modes of the end shape.
  forces: Modes,
  // N·mm, in this step.
  materialWork: f32,
  hourglassWork: f32,
}

// The viscous hourglass stress is the elastic one of the step's increment, times this.
// `stiffness` is that of the mode whose damping is to be the set share of critical, over its mass: ω².
fn viscousFactor(step: Step, stiffness: f32) -> f32 {
  return step.damping * inverseSqrt(stiffness);
}
