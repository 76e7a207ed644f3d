// The flow stress grows by the factor (1 + ṗ / referenceRate)ᵐ.
import package::materials::plasticity::Flow;

struct RateLaw {
  m: f32,
  referenceRate: f32,
}

fn rateFactor(law: RateLaw, rate: f32) -> Flow {
  let factor = pow(1.0 + rate / law.referenceRate, law.m);
  return Flow(factor, law.m * factor / (law.referenceRate + rate));
}
