// A measured curve, resampled so that a look-up needs no search: sample k lies at the strain `spacing` · k². That is
// dense where the curve bends most. Beyond the last sample the last slope goes on.
import constants::CURVE_SAMPLES;
import package::materials::plasticity::Flow;
import tables::materials;

struct Hardening {
  spacing: f32,
}

fn flow(law: Hardening, plasticStrain: f32) -> Flow {
  let k = floor(min(sqrt(max(plasticStrain, 0.0) / law.spacing), f32(CURVE_SAMPLES - 2)));
  let below = materials::curve(0u, u32(i32(k)));
  let slope = (materials::curve(0u, u32(i32(k)) + 1u) - below) / (law.spacing * (2.0 * k + 1.0));
  return Flow(below + slope * (plasticStrain - law.spacing * k * k), slope);
}
