// Opens a step: advances the clock, and moves the tools to where they will be at its end. One invocation does it all.
import constants::{FAN_IN, TOOLS, WORKGROUP};
import package::physics::tool_contact::records::{
  Reaction, Segment, ToolMotion, ToolPress, ToolSetup, closingSpeedAfter,
};
import package::explicit::records::{Clock, Interval, tallyCarry};
import tables::{segments, stage, tools, totals};

// The sheet answers a pressing tool one step late. That is stable if the tool outweighs the nodes that it touches.
// These values make about the lightest tool that is linearly stable on any stiffness that the sheet's step allows.
const TOOL_MASS_RATIO = 4.0;
// Per step. The mass falls slowly, or it would follow the chatter of single nodes and bias the force.
const TOOL_MASS_DECAY = 0.995;
// Per step. The damper acts on the velocity's departure from its recent mean, so steady motion costs no force.
const TOOL_DAMPING = 0.2;
const TOOL_MEAN_RATE = 0.5;
// The sheet's answer is extrapolated by this many steps, to make up for the delay.
const TOOL_LEAD = 1.3;

// The shares of a stroke in which it speeds up and slows down. The rise is long because at first the sheet has taken
// up little energy, and inertia would show most.
const RISE = 0.6;
const FALL = 0.25;
// The share of a path's leg in which the tool speeds up, and that in which it slows down.
const LEG_EASING = 0.1;
// The share of a stage in which forces build up.
const CLOSING_SHARE = 0.02;

// In this last share of a quasi-static stage, with a fiftieth of the stroke to go, a drag grows that brings free parts
// of the sheet to rest. Their vibration falls by e to the power of the second number.
const END_DAMPING_SHARE = 0.1;
const END_DAMPING_DECAY = 5.0;

struct Ramp {
  value: f32,
  rate: f32,
}

// A speed that rises smoothly from 0 to 1 between the times 0 and `span`, and the distance that it covers.
fn speedingUp(time: f32, span: f32) -> Ramp {
  let s = saturate(time / span);
  return Ramp(span * s * s * s * (1.0 - 0.5 * s) + max(time - span, 0.0), s * s * (3.0 - 2.0 * s));
}

// The shares of its time in which a motion speeds up and slows down, and its mean speed over its greatest.
struct Easing {
  rise: f32,
  fall: f32,
  meanSpeed: f32,
}

// From 0 at `start` to 1 at `end`, with neither speed nor acceleration at either.
fn eased(time: f32, start: f32, end: f32, easing: Easing) -> Ramp {
  let span = max(end - start, 1e-30);
  let s = saturate((time - start) / span);
  let rise = speedingUp(s, easing.rise);
  let fall = speedingUp(s - (1.0 - easing.fall), easing.fall);
  return Ramp((rise.value - fall.value) / easing.meanSpeed, (rise.rate - fall.rate) / (easing.meanSpeed * span));
}

fn ramp(time: f32, start: f32, end: f32) -> Ramp {
  return eased(time, start, end, Easing(RISE, FALL, 1.0 - 0.5 * (RISE + FALL)));
}

// The distance along a path at a share of the stage's time, if the tool is on this segment's leg then.
fn alongLeg(segment: Segment, share: f32) -> Ramp {
  let done = eased(share, segment.legShares.x, segment.legShares.y, Easing(LEG_EASING, LEG_EASING, 1.0 - LEG_EASING));
  let size = segment.legDistances.y - segment.legDistances.x;
  return Ramp(segment.legDistances.x + size * done.value, size * done.rate);
}

// Tools only go forwards along a path, so the search starts where the last one ended.
fn segmentAt(first: u32, last: u32, share: f32) -> u32 {
  var row = first;
  for (; row < last; row++) {
    let segment = segments::segment(row);
    if share <= segment.legShares.y && alongLeg(segment, share).value <= segment.distances.y {
      break;
    }
  }
  return row;
}

fn progress(interval: Interval, steps: f32) -> Ramp {
  return ramp(
    interval.startTime + steps * interval.step, interval.waits * CLOSING_SHARE * interval.duration, interval.duration,
  );
}

fn endDrag(time: f32, duration: f32) -> f32 {
  let span = END_DAMPING_SHARE * duration;
  return 4.0 * END_DAMPING_DECAY / span * saturate(1.0 - (duration - time) / span);
}

fn totalReaction(tool: u32) -> Reaction {
  var sum = Reaction();
  for (var row = 0u; row < FAN_IN; row++) {
    sum += totals::reaction(row, tool);
  }
  return sum;
}

// A tool that is driven by force is a damped rigid body. `facing` is the travel of the tool that it presses against.
fn pressed(setup: ToolSetup, old: ToolPress, impulse: f32, touchedMass: f32, facing: Ramp, step: f32) -> ToolPress {
  let mass = max(max(TOOL_MASS_RATIO * touchedMass, TOOL_MASS_DECAY * old.mass), 1e-20);
  let free = old.speed + impulse / mass - TOOL_DAMPING * (old.speed - old.meanSpeed);
  let toSpacer = (setup.closingRoom - facing.value - old.travel) / step;
  let speed = min(free, min(closingSpeedAfter(setup, old.travel + facing.value) - facing.rate, toSpacer));
  return ToolPress(
    old.travel + step * speed, speed, mix(old.meanSpeed, speed, TOOL_MEAN_RATE), mass, old.impulse, old.lastImpulse, 0u,
  );
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  if invocation.x > 0u {
    return;
  }
  let interval = stage::interval(0u);
  let steps = stage::clock(0u).step + 1u;
  let reached = progress(interval, f32(steps)).value;
  let drag = endDrag(interval.startTime + f32(steps) * interval.step, interval.duration);
  let clock = Clock(steps, reached, progress(interval, f32(steps) - 0.5).rate, drag);
  let closed = ramp(interval.startTime + f32(steps) * interval.step, 0.0, CLOSING_SHARE * interval.duration).value;
  stage::set_clock(0u, clock);

  for (var tool = 0u; tool < TOOLS; tool++) {
    var setup = tools::setup(tool);
    setup.closingSpeed *= closed;
    setup.approachSpeed *= closed;
    let reaction = totalReaction(tool);
    var press = tools::press(tool);
    if setup.isPressed == 1u {
      let expected = reaction.x + TOOL_LEAD * (reaction.x - press.lastImpulse);
      let impulse = mix(setup.startForce, setup.force, closed) * interval.step - expected;
      let facing = Ramp(setup.facingTravel * reached, setup.facingTravel * clock.driveRate);
      press = pressed(setup, press, impulse, reaction.y, facing, interval.step);
    } else {
      press.travel = setup.travel * reached;
      press.speed = setup.travel * clock.driveRate;
    }
    var motion = ToolMotion(press.travel * setup.direction, press.speed * setup.direction);
    if setup.lastSegment != 0u {
      let wait = interval.waits * CLOSING_SHARE * interval.duration;
      let span = interval.duration - wait;
      let share = (interval.startTime + f32(steps) * interval.step - wait) / span;
      press.segment = segmentAt(press.segment, setup.lastSegment, share);
      let segment = segments::segment(press.segment);
      press.travel = alongLeg(segment, share).value;
      press.speed = alongLeg(segment, share - 0.5 * interval.step / span).rate / span;
      motion = ToolMotion(
        segment.start + (press.travel - segment.distances.x) * segment.heading, press.speed * segment.heading,
      );
    }
    press.impulse = tallyCarry(clock) * press.impulse + reaction.x;
    press.lastImpulse = reaction.x;
    tools::set_press(tool, press);
    tools::set_motion(tool, motion);
  }
}
