// Y = Y0 + H p.
import package::materials::plasticity::Flow;

struct Hardening {
  Y0: f32,
  H: f32,
}

fn flow(law: Hardening, plasticStrain: f32) -> Flow {
  return Flow(law.Y0 + law.H * plasticStrain, law.H);
}
