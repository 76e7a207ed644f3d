// A pressure that follows a face of a solid-shell.
import package::elements::shared::hexahedron::{Corners, NodePair, Modes, atCorners};

// The consistent forces of `pressure` on the face ζ = `side`, which is -1 or 1.
fn pressureForces(a: Modes, side: f32, pressure: f32) -> Corners {
  let alongXi = a.a1 + side * a.a6;
  let alongEta = a.a2 + side * a.a5;
  let twist = a.a4 + side * a.a7;
  // The face's area vector is linear in ξ and η.
  let inwards = -side * pressure;
  let f = inwards * atCorners(cross(alongXi, alongEta), cross(alongXi, twist) / 3.0, cross(twist, alongEta) / 3.0, vec3f(0.0));
  return Corners(NodePair(f[0], side * f[0]), NodePair(f[1], side * f[1]), NodePair(f[2], side * f[2]), NodePair(f[3], side * f[3]));
}
