// A composite takes so many steps that a slow node moves less in one than f32 can add to its position. So its way is
// summed by itself, from where it stood at the start of the interval. A driver could undo a compensated sum.
import package::elements::shared::hexahedron::Fibre;
import package::explicit::records::Clock;

struct Journey {
  start: Fibre,
  way: Fibre,
}

fn continued(old: Journey, place: Fibre, velocity: Fibre, step: f32, clock: Clock) -> Journey {
  let isNew = clock.step <= 1u;
  let carry = f32(!isNew);
  return Journey(
    Fibre(select(old.start.position, place.position, isNew), select(old.start.director, place.director, isNew)),
    Fibre(carry * old.way.position + step * velocity.position, carry * old.way.director + step * velocity.director),
  );
}

fn placeOn(journey: Journey) -> Fibre {
  return Fibre(journey.start.position + journey.way.position, journey.start.director + journey.way.director);
}
