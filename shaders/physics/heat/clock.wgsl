// What a material feels of the sheet's temperature. A cooler matrix lives on a slower clock.
import package::physics::hooks::MaterialClock;
import tables::{corners, stage};

fn materialClock(felt: ptr<function, MaterialClock>) {
  let warmth = corners::warmth((*felt).row);
  (*felt).conditions.duration *= stage::interval(0u).pace * warmth.fluidity;
  (*felt).conditions.temperature = warmth.temperature;
}
