// Y = weight · Swift + (1 - weight) · Voce.
import package::materials::hardening::{swift, voce};
import package::materials::plasticity::Flow;

struct Hardening {
  weight: f32,
  swift: swift::Hardening,
  voce: voce::Hardening,
}

fn flow(law: Hardening, plasticStrain: f32) -> Flow {
  let rising = swift::flow(law.swift, plasticStrain);
  let saturating = voce::flow(law.voce, plasticStrain);
  return Flow(mix(saturating.stress, rising.stress, law.weight), mix(saturating.slope, rising.slope, law.weight));
}
