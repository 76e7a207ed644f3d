// Ludwik: Y = Y0 + K pⁿ.
import package::materials::plasticity::{Flow, powerFromZero};

struct Hardening {
  Y0: f32,
  K: f32,
  n: f32,
}

fn flow(law: Hardening, plasticStrain: f32) -> Flow {
  let power = powerFromZero(plasticStrain, law.n);
  return Flow(law.Y0 + law.K * power.stress, law.K * power.slope);
}
