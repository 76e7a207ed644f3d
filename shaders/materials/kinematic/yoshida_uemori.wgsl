// Yoshida and Uemori (2002): the yield surface keeps its size Y and moves inside a bounding surface of size B + R.
// After a reversal R stagnates, until the bounding surface's centre leaves a third surface.
import chosen::surface::{Surface, surfaceNormal};
import package::materials::plasticity::saturatedStep;
import package::tensor::{Sym, contract};

struct Kinematic {
  // B - Y
  room: f32,
  C: f32,
  Rsat: f32,
  b: f32,
  m: f32,
  h: f32,
}

struct Memory {
  // θ, from the bounding surface's centre to the yield surface's.
  relative: Sym,
  // β
  bounding: Sym,
  // R
  growth: f32,
  stagnationCentre: Sym,
  stagnationRadius: f32,
}

fn centre(memory: Memory) -> Sym {
  return memory.bounding + memory.relative;
}

// dθ/dp = C (a N - √(a / θ̄) θ)
fn relativeRate(law: Kinematic, surface: Surface, memory: Memory, direction: Sym) -> Sym {
  let a = law.room + memory.growth;
  let size = max(contract(surfaceNormal(surface, memory.relative), memory.relative), 1e-10);
  return law.C * (a * direction - sqrt(a / size) * memory.relative);
}

fn centreRate(law: Kinematic, surface: Surface, memory: Memory, direction: Sym) -> Sym {
  return relativeRate(law, surface, memory, direction) + law.m * (law.b * direction - memory.bounding);
}

fn remembered(law: Kinematic, surface: Surface, old: Memory, direction: Sym, plasticStrain: f32) -> Memory {
  var memory = old;
  // Near the bounding surface θ saturates at the rate C / 2.
  memory.relative += saturatedStep(0.5 * law.C, plasticStrain) * relativeRate(law, surface, old, direction);
  let share = law.m * saturatedStep(law.m, plasticStrain);
  memory.bounding += share * (law.b * direction - old.bounding);

  let offset = memory.bounding - old.stagnationCentre;
  let reach = sqrt(max(1.5 * contract(offset, offset), 1e-20));
  let beyond = max(reach - old.stagnationRadius, 0.0);
  // Once β has saturated it lies on the third surface, to round-off, and R must still grow.
  memory.growth += f32(reach > 0.9999 * old.stagnationRadius) * share * (law.Rsat - old.growth);
  memory.stagnationRadius += law.h * beyond;
  memory.stagnationCentre += ((1.0 - law.h) * beyond / reach) * offset;
  return memory;
}
