// Cowper and Symonds (1957): the flow stress grows by the factor 1 + (ṗ / C)^(1/p).
import package::materials::plasticity::{Flow, powerFromZero};

struct RateLaw {
  C: f32,
  p: f32,
}

fn rateFactor(law: RateLaw, rate: f32) -> Flow {
  let power = powerFromZero(rate, 1.0 / law.p);
  let scale = pow(law.C, -1.0 / law.p);
  return Flow(1.0 + scale * power.stress, scale * power.slope);
}
