/** A fault whose place is not known yet. `located` adds the place. */
class Refusal extends Error {}

/** WGSL that is wrong, or outside the subset that the compiler accepts. The message starts with `file:line`. */
class CompileError extends Error {}

export function refuse(reason: string): never {
  throw new Refusal(reason);
}

/** Runs `action`, and blames `place` for any refusal that nothing further in has claimed. */
export function located<T>(place: () => string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof Refusal ? new CompileError(`${place()}: ${error.message}`) : error;
  }
}
