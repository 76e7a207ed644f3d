// Σ Σ (S′i - S″j)ᵃ over the eigenvalues of two tensors, on which Barlat's criteria are built. For an even exponent the
// binomial theorem turns it into traces of powers, so no eigenvalue is needed and none can be repeated.
import constants::EXPONENT;
import package::tensor::{IDENTITY, Sym, contract, deviator, full, trace};

struct Powers {
  first: Sym,
  second: Sym,
  invariants: vec3f,
  // Of the powers 0 to a - 1.
  traces: array<f32, EXPONENT + 1>,
}

fn powersOf(s: Sym) -> Powers {
  let product = full(s) * full(s);
  var p = Powers();
  p.first = s;
  p.second = Sym(product[0].x, product[1].y, product[2].z, product[0].y, product[1].z, product[0].z);
  p.traces[0] = 3.0;
  p.traces[1] = trace(s);
  p.traces[2] = trace(p.second);
  p.invariants = vec3f(trace(s), 0.5 * (trace(s) * trace(s) - trace(p.second)), determinant(full(s)));
  // Newton's identities.
  for (var k = 3; k < EXPONENT; k++) {
    p.traces[k] = dot(p.invariants, vec3f(p.traces[k - 1], -p.traces[k - 2], p.traces[k - 3]));
  }
  return p;
}

// The gradient of the sum with respect to `own`, over the exponent. It is a polynomial in that tensor, which Horner's
// scheme and the Cayley-Hamilton theorem reduce to one of second degree.
fn sumGradient(own: Powers, other: Powers) -> Sym {
  var c = vec3f();
  var binomial = 1.0;
  for (var k = 0; k < EXPONENT; k++) {
    c = vec3f(binomial * other.traces[k], c.xy) + c.z * vec3f(own.invariants.z, -own.invariants.y, own.invariants.x);
    binomial *= -f32(EXPONENT - 1 - k) / f32(k + 1);
  }
  return c.x * IDENTITY + c.y * own.first + c.z * own.second;
}

// The normal does not depend on the size of the stress, and high powers of MPa would overflow f32.
fn unitDeviator(stress: Sym) -> Sym {
  let s = deviator(stress);
  return s * inverseSqrt(max(contract(s, s), 1e-20));
}

// For 4 σ̄ᵃ = the sum. `gradient` is the sum's with respect to `stress`, over the exponent; by Euler's theorem it gives
// the sum itself too.
fn normalFrom(gradient: Sym, stress: Sym) -> Sym {
  let sum = max(contract(gradient, stress), 1e-20);
  return gradient * (pow(0.25 * sum, 1.0 / f32(EXPONENT)) / sum);
}
