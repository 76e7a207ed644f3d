/** The compiler from WGSL to WebAssembly SIMD, one invocation to a lane. `docs/theory/compiler.md` states the subset. */
import { Builder } from './builder.ts';
import { cachedBytes, cachedText } from './cache.ts';
import { differentiate } from './differentiate.ts';
import { emit, SCRATCH_SECTION } from './emit.ts';
import { refuse } from './errors.ts';
import { fuse } from './fuse.ts';
import type { Kernel, Precision } from './ir.ts';
import type { Shader } from './link.ts';
import { Module } from './module.ts';
import { prune } from './prune.ts';
import { assembleBytes, assembleModule, hasMultiplyAdd } from './runtime.ts';
import { schedule } from './schedule.ts';
import { Statements } from './statements.ts';
import type { Type } from './types.ts';

export { assembleModule };

export interface Compiled {
  readonly module: WebAssembly.Module;
  /** What each thread needs for itself. */
  readonly scratchBytes: number;
}

/** A kernel as operations in the order in which the shader has them. */
export function lower(shader: Shader, precision: Precision): Kernel {
  const module = new Module(shader);
  const builder = new Builder(precision);
  new Statements(module, builder).entryPoint(module.entryPoint());
  const kernel = prune(builder.kernel);
  return module.declarations.has('derivativeOf') ? prune(differentiate(kernel, precision)) : kernel;
}

/** @param shared whether threads share the memory that the kernel will run on */
export function compile(shader: Shader, precision: Precision, shared: boolean): Compiled {
  const fuses = hasMultiplyAdd();
  const bytes = cachedBytes(shader.cache, `kernel ${precision} ${shared} ${fuses} ${shader.code}`, () => {
    const { prologue, body } = prune(fuse(lower(shader, precision), fuses));
    return assembleBytes(emit({ prologue, body: schedule(body) }, precision, shared));
  });
  const module = new WebAssembly.Module(bytes);
  const [scratch] = WebAssembly.Module.customSections(module, SCRATCH_SECTION);
  return { module, scratchBytes: Number(new TextDecoder().decode(scratch)) };
}

/** The type behind an alias that the shader declares. */
export function reflectType(shader: Shader, alias: string): Type {
  const reflect = (): string => {
    const module = new Module(shader);
    const declared = module.declarations.get(alias);
    if (declared?.kind !== 'alias') return refuse(`${shader.name} has no alias ${alias}`);
    return JSON.stringify(new Statements(module, new Builder('f64')).expressions.type(declared.typeRef));
  };
  return JSON.parse(cachedText(shader.cache, `type ${alias} ${shader.code}`, reflect)) as Type;
}
