// Voce: Y = Y0 + Rsat (1 - exp(-C p)).
import package::materials::plasticity::Flow;

struct Hardening {
  Y0: f32,
  Rsat: f32,
  C: f32,
}

fn flow(law: Hardening, plasticStrain: f32) -> Flow {
  let toCome = law.Rsat * exp(-law.C * plasticStrain);
  return Flow(law.Y0 + law.Rsat - toCome, law.C * toCome);
}
