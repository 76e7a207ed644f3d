// Weight goes with the true mass, whatever the inertial one.
import package::physics::hooks::FaceLoads;
import tables::stage;

// mm/s², along -z.
const STANDARD_GRAVITY = 9806.65;

fn weightOf(mass: f32) -> vec3f {
  return vec3f(0.0, 0.0, -STANDARD_GRAVITY * mass);
}

fn faceLoads(face: ptr<function, FaceLoads>) {
  let weight = weightOf(0.25 * (*face).mass);
  for (var k = 0; k < 4; k++) {
    (*face).forces[k].position -= weight;
    (*face).work += stage::interval(0u).step * dot(weight, (*face).velocities[k].position);
  }
}
