// Symmetric tensors of second order.

// Column 0 holds xx, yy, zz and column 1 holds xy, yz, xz: tensor components, never engineering shears.
// As a matrix type it has +, - and scaling built in.
alias Sym = mat2x3f;

const IDENTITY = Sym(vec3f(1.0), vec3f(0.0));

fn full(t: Sym) -> mat3x3f {
  let normal = t[0];
  let shear = t[1];
  return mat3x3f(
    normal.x, shear.x, shear.z,
    shear.x, normal.y, shear.y,
    shear.z, shear.y, normal.z,
  );
}

// m + mᵀ
fn plusTransposed(m: mat3x3f) -> Sym {
  return Sym(2.0 * vec3f(m[0].x, m[1].y, m[2].z), vec3f(m[0].y + m[1].x, m[1].z + m[2].y, m[0].z + m[2].x));
}

// mᵀ t m
fn transformed(t: Sym, m: mat3x3f) -> Sym {
  let r = transpose(m) * (full(t) * m);
  return Sym(r[0].x, r[1].y, r[2].z, r[0].y, r[1].z, r[0].z);
}

// a : b
fn contract(a: Sym, b: Sym) -> f32 {
  return dot(a[0], b[0]) + 2.0 * dot(a[1], b[1]);
}

fn trace(t: Sym) -> f32 {
  return t[0].x + t[0].y + t[0].z;
}

fn deviator(t: Sym) -> Sym {
  return Sym(t[0] - trace(t) / 3.0, t[1]);
}

fn zz(t: Sym) -> f32 {
  return t[0].z;
}

fn onlyZz(value: f32) -> Sym {
  return Sym(vec3f(0.0, 0.0, value), vec3f(0.0));
}
