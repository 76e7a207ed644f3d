// A composite takes so many steps that a slow node moves less in one than f32 can add to its position. So its way is
// summed by itself, from where it stood at the start of the interval. A driver could undo a compensated sum.
import package::elements::shared::hexahedron::NodePair;
import package::explicit::records::Clock;

struct Journey {
  start: NodePair,
  way: NodePair,
}

fn continued(old: Journey, place: NodePair, velocity: NodePair, step: f32, clock: Clock) -> Journey {
  let isNew = clock.step <= 1u;
  let carry = f32(!isNew);
  return Journey(
    NodePair(select(old.start.position, place.position, isNew), select(old.start.director, place.director, isNew)),
    NodePair(carry * old.way.position + step * velocity.position, carry * old.way.director + step * velocity.director),
  );
}

fn placeOn(journey: Journey) -> NodePair {
  return NodePair(journey.start.position + journey.way.position, journey.start.director + journey.way.director);
}
