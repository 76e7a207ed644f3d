// Chaboche (1986): a sum of back stresses after Armstrong and Frederick, dX = (C N - γ X) dp.
import chosen::surface::Surface;
import constants::BACK_STRESSES;
import package::materials::plasticity::saturatedStep;
import package::tensor::Sym;

struct Term {
  C: f32,
  gamma: f32,
}

struct Kinematic {
  terms: array<Term, BACK_STRESSES>,
}

struct Memory {
  backStresses: array<Sym, BACK_STRESSES>,
}

fn centre(memory: Memory) -> Sym {
  var sum = Sym();
  for (var i = 0; i < BACK_STRESSES; i++) {
    sum += memory.backStresses[i];
  }
  return sum;
}

fn centreRate(law: Kinematic, surface: Surface, memory: Memory, direction: Sym) -> Sym {
  var sum = Sym();
  for (var i = 0; i < BACK_STRESSES; i++) {
    sum += law.terms[i].C * direction - law.terms[i].gamma * memory.backStresses[i];
  }
  return sum;
}

fn remembered(law: Kinematic, surface: Surface, old: Memory, direction: Sym, plasticStrain: f32) -> Memory {
  var memory = old;
  for (var i = 0; i < BACK_STRESSES; i++) {
    let term = law.terms[i];
    memory.backStresses[i] += saturatedStep(term.gamma, plasticStrain) * (term.C * direction - term.gamma * old.backStresses[i]);
  }
  return memory;
}
