// Hockett and Sherby (1975): Y = Ysat - (Ysat - Y0) exp(-m pⁿ).
import package::materials::plasticity::{Flow, powerFromZero};

struct Hardening {
  Y0: f32,
  Ysat: f32,
  m: f32,
  n: f32,
}

fn flow(law: Hardening, plasticStrain: f32) -> Flow {
  let power = powerFromZero(plasticStrain, law.n);
  let toCome = (law.Ysat - law.Y0) * exp(-law.m * power.stress);
  return Flow(law.Ysat - toCome, law.m * power.slope * toCome);
}
