// The compiler gives these two their meaning; it knows them by their names. WebGPU would compute no derivative.

// `value`, whose derivative is `direction`.
fn seeded(value: f32, direction: f32) -> f32 {
  return value;
}

// The derivative of `value`, from those of the seeded values that it depends on.
fn derivativeOf(value: f32) -> f32 {
  return 0.0;
}
