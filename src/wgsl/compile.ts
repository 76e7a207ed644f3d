/** The compiler from WGSL to WebAssembly SIMD, one invocation to a lane. `docs/compiler.md` states the subset. */
import { compile as assemble } from 'watr';
import { Builder } from './builder.ts';
import { differentiate } from './differentiate.ts';
import { emit } from './emit.ts';
import { refuse } from './errors.ts';
import type { Precision } from './ir.ts';
import type { Shader } from './link.ts';
import { Module } from './module.ts';
import { prune } from './prune.ts';
import { Statements } from './statements.ts';
import type { Type } from './types.ts';

export function assembleModule(text: string): WebAssembly.Module {
  return new WebAssembly.Module(Uint8Array.from(assemble(text)));
}

/** @param shared whether threads share the memory that the kernel will run on */
export function compile(shader: Shader, precision: Precision, shared: boolean): WebAssembly.Module {
  const module = new Module(shader);
  const builder = new Builder(precision);
  new Statements(module, builder).entryPoint(module.entryPoint());
  const kernel = prune(builder.kernel);
  const whole = module.declarations.has('derivativeOf') ? prune(differentiate(kernel, precision)) : kernel;
  return assembleModule(emit(whole, precision, shared));
}

/** The type behind an alias that the shader declares. */
export function reflectType(shader: Shader, alias: string): Type {
  const module = new Module(shader);
  const declared = module.declarations.get(alias);
  if (declared?.kind !== 'alias') return refuse(`${shader.name} has no alias ${alias}`);
  return new Statements(module, new Builder('f64')).expressions.type(declared.typeRef);
}
