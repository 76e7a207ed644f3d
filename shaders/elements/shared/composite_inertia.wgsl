// The mass that keeps a composite element stable. Its dashpots count only with the springs in series with them.
import constants::{SCALES_ALL, SCALES_THICKNESS};
import package::elements::shared::hexahedron::Reference;
import package::elements::shared::inertia::{MARGIN, Stability};
import package::elements::q1sts::composite::blankGeometry;
import package::materials::composite::Material;

// `stiffness` bounds that behind a mid-surface point and that behind a director, per volume.
fn compositeStability(material: Material, reference: Reference, stiffness: vec2f, step: f32) -> Stability {
  // Δt ≤ 2/ω
  let needs = MARGIN * 0.25 * blankGeometry(material, reference).volume * stiffness;
  if !SCALES_THICKNESS {
    return Stability(max(needs.x, needs.y), 1.0);
  }
  // With more steps the directors come down to their true mass as well.
  let masses = max(needs * (step * step), vec2f(0.25 * reference.mass));
  return Stability(needs.x, select(max(needs.y / needs.x, 1.0), max(masses.y / masses.x, 1.0), SCALES_ALL));
}
