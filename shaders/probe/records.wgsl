// What goes into and comes out of a step along a strain path.
import package::tensor::Sym;

struct Increment {
  strain: Sym,
  duration: f32,
}

struct Outcome {
  stress: Sym,
  plasticStrain: f32,
  converged: u32,
}
