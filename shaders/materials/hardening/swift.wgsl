// Swift: Y = K (ε0 + p)ⁿ.
import package::materials::plasticity::Flow;

struct Hardening {
  K: f32,
  e0: f32,
  n: f32,
}

fn flow(law: Hardening, plasticStrain: f32) -> Flow {
  let strain = law.e0 + plasticStrain;
  let stress = law.K * pow(strain, law.n);
  return Flow(stress, law.n / strain * stress);
}
