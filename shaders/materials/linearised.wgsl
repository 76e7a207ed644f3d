// A metal whose moduli are frozen where it stands: elastic, or with FLOW or DEFORMATION those of Hill's comparison
// solid, in which every yielding point goes on yielding. These are continuum moduli, not the return mapping's.
import chosen::kinematic::centreRate;
import chosen::surface::surfaceNormal;
import package::materials::elasticity::{Elasticity, hooke};
import package::materials::metal::{
  Material as Metal, Point as MetalPoint, Update, presentElasticity, shifted, squared, surfaceSize,
};
import package::tensor::{Sym, contract, deviator};

alias Material = Metal;
alias Point = MetalPoint;

// A point yields if it is this near to the surface, as a share of its size.
const ON_SURFACE = 1e-5;

fn elasticity(material: Material) -> Elasticity {
  return material.elastic;
}

fn update(material: Material, old: Point, strainIncrement: Sym, duration: f32) -> Update {
  let elastic = presentElasticity(material, old);
  let size = surfaceSize(material, old, 0.0);
  let normal = surfaceNormal(material.surface, shifted(old));
  let equivalent = contract(normal, shifted(old));
  var slope = size.slope;
  @if(KINEMATIC) let direction = deviator(shifted(old)) * (1.0 / max(equivalent, 1e-10));
  @if(KINEMATIC) let shift = centreRate(material.kinematic, material.surface, old.memory, direction);
  @if(KINEMATIC) slope += max(contract(normal, shift), 0.0);
  var yields = 0.0;
  @if(FLOW || DEFORMATION) yields = f32(equivalent > (1.0 - ON_SURFACE) * size.stress);

  // Along the normal the two theories agree. Across it, flow theory stays elastic and deformation theory is secant.
  let secant = elastic.mu * size.stress / (size.stress + 3.0 * elastic.mu * old.plasticStrain);
  var across = elastic.mu;
  @if(DEFORMATION) across = mix(elastic.mu, secant, yields);
  let square = max(squared(normal), 1e-20);
  let along = mix(elastic.mu, elastic.mu * slope / (2.0 * elastic.mu * square + slope), yields);
  let alongNormal = (contract(normal, strainIncrement) / square) * normal;
  var point = old;
  point.stress += hooke(elastic, strainIncrement) - 2.0 * (elastic.mu - across) * deviator(strainIncrement);
  point.stress -= 2.0 * (across - along) * alongNormal;
  return Update(point, secant, true);
}
