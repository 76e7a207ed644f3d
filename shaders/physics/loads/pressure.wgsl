// A pressure that follows a face of a solid-shell.
import package::elements::shared::hexahedron::{Corners, NodePair, Modes, atCorners};
import package::physics::hooks::FaceLoads;
import tables::stage;

// MPa. It follows the stroke from `start` to `end`, on the face ζ = `side`, within `radius` of an axis along z.
struct Pressure {
  side: f32,
  start: f32,
  end: f32,
  centre: vec2f,
  radius: f32,
}

// The consistent forces of `pressure` on the face ζ = `side`, which is -1 or 1.
fn pressureForces(a: Modes, side: f32, pressure: f32) -> Corners {
  let alongXi = a.a1 + side * a.a6;
  let alongEta = a.a2 + side * a.a5;
  let twist = a.a4 + side * a.a7;
  // The face's area vector is linear in ξ and η.
  let inwards = -side * pressure;
  let f = inwards * atCorners(cross(alongXi, alongEta), cross(alongXi, twist) / 3.0, cross(twist, alongEta) / 3.0,
    vec3f(0.0));
  return Corners(
    NodePair(f[0], side * f[0]), NodePair(f[1], side * f[1]), NodePair(f[2], side * f[2]), NodePair(f[3], side * f[3]),
  );
}

fn faceLoads(face: ptr<function, FaceLoads>) {
  let pressure = stage::pressure(0u);
  let corners = (*face).positions;
  let shape = (*face).shape;
  let centre = 0.25 * (corners[0].position + corners[1].position + corners[2].position + corners[3].position);
  // An element on the seal is loaded by about the share of it that lies inside, so that the load does not jump.
  let width = length(shape.a1) + length(shape.a2);
  let inside = saturate(0.5 + (pressure.radius - distance(centre.xy, pressure.centre)) / width);
  let loads = pressureForces(shape, pressure.side, inside * mix(pressure.start, pressure.end, stage::clock(0u).stroke));
  for (var k = 0; k < 4; k++) {
    (*face).forces[k].position -= loads[k].position;
    (*face).forces[k].director -= loads[k].director;
    let velocity = (*face).velocities[k];
    let power = dot(loads[k].position, velocity.position) + dot(loads[k].director, velocity.director);
    (*face).work += stage::interval(0u).step * power;
  }
}
