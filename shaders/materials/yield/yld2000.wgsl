// Yld2000-2d (Barlat et al. 2003), extended to 3D stress: σ̄² = σ̄2d(σxx - σzz, σyy - σzz, σxy)² + 3 (σyz² + σxz²).
// That is convex, does not depend on pressure, and is the published criterion in plane stress.
import constants::EXPONENT;
import package::materials::plasticity::quadraticNormal;
import package::tensor::Sym;

struct Surface {
  alpha: array<f32, 8>,
}

// ½ [(u + R)ᵃ + (u - R)ᵃ], a polynomial in u and R², has this gradient over a with respect to u, and this over a R with
// respect to R.
fn pairGradient(u: f32, radiusSquared: f32) -> vec2f {
  var g = vec2f(1.0, 0.0);
  for (var k = 1; k < EXPONENT; k++) {
    g = vec2f(u * g.x + radiusSquared * g.y, g.x + u * g.y);
  }
  return g;
}

// The gradient of σ̄2dᵃ over a with respect to (σxx, σyy, σxy). 2 σ̄2dᵃ = (2R′)ᵃ + (3m″ + R″)ᵃ + (3m″ - R″)ᵃ, where m and R
// are the centre and the radius of Mohr's circle of X′ and X″.
fn planeGradient(a: array<f32, 8>, s: vec3f) -> vec3f {
  // As columns, the rows that give X′xx - X′yy and 2 X′xy.
  let first = mat2x3f(vec3f(2.0 * a[0] + a[1], -a[0] - 2.0 * a[1], 0.0) / 3.0, vec3f(0.0, 0.0, 2.0 * a[6]));
  let xx = vec3f(-2.0 * a[2] + 2.0 * a[3] + 8.0 * a[4] - 2.0 * a[5], a[2] - 4.0 * a[3] - 4.0 * a[4] + 4.0 * a[5], 0.0) / 9.0;
  let yy = vec3f(4.0 * a[2] - 4.0 * a[3] - 4.0 * a[4] + a[5], -2.0 * a[2] + 8.0 * a[3] + 2.0 * a[4] - 2.0 * a[5], 0.0) / 9.0;
  // Those that give 3m″, and the two legs of R″.
  let second = mat3x3f(1.5 * (xx + yy), 0.5 * (xx - yy), vec3f(0.0, 0.0, a[7]));

  let diameter = s * first;
  let circle = s * second;
  let ofFirst = 0.5 * pairGradient(0.0, dot(diameter, diameter)).y;
  let ofSecond = pairGradient(circle.x, dot(circle.yz, circle.yz));
  return first * (ofFirst * diameter) + second * vec3f(ofSecond.x, ofSecond.y * circle.yz);
}

fn surfaceNormal(surface: Surface, stress: Sym) -> Sym {
  let inPlane = vec3f(stress[0].xy - stress[0].z, stress[1].x);
  // High powers of MPa would overflow f32.
  let size = sqrt(max(dot(inPlane, inPlane), 1e-20));
  let gradient = planeGradient(surface.alpha, inPlane / size);
  let power = max(dot(gradient, inPlane / size), 1e-20);
  // σ̄2d times its gradient.
  let g = gradient * (size * pow(power, 2.0 / f32(EXPONENT) - 1.0));
  let across = stress[1].yz;
  return quadraticNormal(dot(g, inPlane) + 3.0 * dot(across, across), Sym(vec3f(g.xy, -g.x - g.y), vec3f(0.5 * g.z, 1.5 * across)));
}
