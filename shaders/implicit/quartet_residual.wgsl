// A quartet's unbalanced forces at the end of a static increment.
import constants::{COLUMNS, PARTS, POINTS};
import package::elements::shared::hexahedron::{Modes, Reference, materialFrame};
import package::elements::continuum::quadratic::{QUARTET_VECTORS, Quarter, QuartetFlat, QuartetOutcome, QuartetVectors, historyOf, respond};
import package::elements::contract::FOREVER;
import tables::{inputs, materials, settings, states};

struct Balance {
  outcome: QuartetOutcome,
  residual: QuartetVectors,
  // What would hold the quartet as it is now, in its material frame. So it turns with it.
  preload: QuartetVectors,
}

// From the lines that join the middles of opposite edges.
fn frameOf(flat: QuartetFlat, start: QuartetVectors, increment: QuartetVectors) -> mat3x3f {
  var reference = Reference();
  reference.a1 = flat[5] - flat[7];
  reference.a2 = flat[6] - flat[4];
  var tangents = Modes();
  tangents.a1 = (start[5] - start[7]) + (increment[5] - increment[7]);
  tangents.a2 = (start[6] - start[4]) + (increment[6] - increment[4]);
  return materialFrame(reference, tangents);
}

fn balanceOf(quartet: u32, increment: QuartetVectors) -> Balance {
  let shares = settings::settings(0u);
  var quarters = array<Quarter, 4>();
  for (var k = 0u; k < 4u; k++) {
    quarters[k] = states::quarter(quartet, k);
  }
  var history = historyOf(quarters);
  for (var line = 0; line < (PARTS * COLUMNS); line++) {
    for (var g = 0; g < POINTS; g++) {
      history.parts[line / COLUMNS].columns[line % COLUMNS][g].stress *= shares.stressShare;
    }
  }
  let flat = states::flat(quartet);
  let start = inputs::start(quartet);
  let outcome = respond(FOREVER, materials::material(0u), flat, history, start, increment);

  let frame = frameOf(flat, start, increment);
  let preload = states::preload(quartet);
  var balance = Balance(outcome, outcome.forces, outcome.forces);
  for (var v = 0; v < QUARTET_VECTORS; v++) {
    balance.residual[v] -= shares.preloadShare * (frame * preload[v]);
    balance.preload[v] = outcome.forces[v] * frame;
  }
  return balance;
}
