// Opens a step: advances the clock, and moves the tools to where they will be at its end. One invocation does it all.
import constants::{FAN_IN, TOOLS, WORKGROUP};
import package::contact::records::{Reaction, ToolMotion, ToolPress, ToolSetup};
import package::step::records::{Clock, Interval, tallyCarry};
import tables::{reactions, stage, tools};

// The sheet answers a pressing tool one step late. That is stable if the tool outweighs the nodes that it touches.
const TOOL_MASS_RATIO = 2.0;
// Per step. The mass falls slowly, or it would follow the chatter of single nodes and bias the force.
const TOOL_MASS_DECAY = 0.95;
// Per step. The damper acts on the velocity's departure from its recent mean, so steady motion costs no force.
// With a mass ratio of 2, these are linearly stable on any stiffness that the sheet's own step allows.
const TOOL_DAMPING = 0.65;
const TOOL_MEAN_RATE = 0.3;

struct Ramp {
  value: f32,
  rate: f32,
}

// From 0 at `start` to 1 at `end`, with neither velocity nor acceleration at the start. It is slow at first, while the
// sheet has taken up little energy and inertia would show most.
fn ramp(time: f32, start: f32, end: f32) -> Ramp {
  let s = saturate((time - start) / max(end - start, 1e-30));
  return Ramp(s * s * s * (4.0 - 3.0 * s), 12.0 * s * s * (1.0 - s) / max(end - start, 1e-30));
}

fn progress(interval: Interval, steps: f32) -> Ramp {
  return ramp(interval.startTime + steps * interval.step, interval.closingShare * interval.duration, interval.duration);
}

fn totalReaction(tool: u32) -> Reaction {
  var sum = Reaction();
  for (var row = 0u; row < FAN_IN; row++) {
    sum += reactions::reaction(row, tool);
  }
  return sum;
}

// A tool that is driven by force is a damped rigid body. `facing` is the travel of the tool that it presses against.
fn pressed(setup: ToolSetup, old: ToolPress, impulse: f32, touchedMass: f32, facing: Ramp, step: f32) -> ToolPress {
  let mass = max(max(TOOL_MASS_RATIO * touchedMass, TOOL_MASS_DECAY * old.mass), 1e-20);
  let free = old.speed + impulse / mass - TOOL_DAMPING * (old.speed - old.meanSpeed);
  let toSpacer = (setup.closingRoom - facing.value - old.travel) / step;
  let speed = min(free, min(setup.closingSpeed - facing.rate, toSpacer));
  return ToolPress(old.travel + step * speed, speed, mix(old.meanSpeed, speed, TOOL_MEAN_RATE), mass, old.impulse);
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  if invocation.x > 0u {
    return;
  }
  let interval = stage::interval(0u);
  let steps = stage::clock(0u).step + 1u;
  let reached = progress(interval, f32(steps)).value;
  let clock = Clock(steps, reached, progress(interval, f32(steps) - 0.5).rate);
  let closed = ramp(interval.startTime + f32(steps) * interval.step, 0.0, interval.closingShare * interval.duration).value;
  stage::set_clock(0u, clock);

  for (var tool = 0u; tool < TOOLS; tool++) {
    var setup = tools::setup(tool);
    setup.closingSpeed *= closed;
    let reaction = totalReaction(tool);
    var press = tools::press(tool);
    if setup.isPressed == 1u {
      let impulse = mix(setup.startForce, setup.force, closed) * interval.step - reaction.x;
      let facing = Ramp(setup.facingTravel * reached, setup.facingTravel * clock.driveRate);
      press = pressed(setup, press, impulse, reaction.y, facing, interval.step);
    } else {
      press.travel = setup.travel * reached;
      press.speed = setup.travel * clock.driveRate;
    }
    press.impulse = tallyCarry(clock) * press.impulse + reaction.x;
    tools::set_press(tool, press);
    tools::set_motion(tool, ToolMotion(press.travel * setup.direction, press.speed * setup.direction));
  }
}
