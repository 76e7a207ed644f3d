// Weight goes with the true mass, whatever the inertial one.

// mm/s², along -z.
const STANDARD_GRAVITY = 9806.65;

fn weightOf(mass: f32) -> vec3f {
  return vec3f(0.0, 0.0, -STANDARD_GRAVITY * mass);
}
