// What the host sends for each solid, and the step of shaders/elements/contract.wgsl that it stands for.
import package::elements::contract::{STATIC, Step, VECTORS, Vectors};

struct Motion {
  start: Vectors,
  increment: Vectors,
  // As in `Step`. Only a solid that feels its faces has it.
  @if(FEELS_FACES) netPressure: f32,
}

fn stepOf(motion: Motion) -> Step {
  var step = Step(motion.start, motion.start, motion.increment, STATIC, 0.0);
  for (var v = 0; v < VECTORS; v++) {
    step.end[v] += motion.increment[v];
  }
  @if(FEELS_FACES) step.netPressure = motion.netPressure;
  return step;
}
