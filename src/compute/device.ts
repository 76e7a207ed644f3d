/** What the solver asks of the hardware: buffers, kernels, and a list of passes repeated step after step. */
import type { Precision } from '../wgsl/ir.ts';
import type { Shader } from '../wgsl/link.ts';

export type { Precision };

/** Every kernel's `@workgroup_size`. A pass may run extra invocations, up to the next multiple of it. */
export const WORKGROUP = 32;

export type Floats = Float32Array<ArrayBuffer> | Float64Array<ArrayBuffer>;

export function floats(precision: Precision, length: number): Floats {
  return precision === 'f32' ? new Float32Array(length) : new Float64Array(length);
}

/** An `array<f32>` on the device. */
export interface Buffer {
  write(data: Floats): void;
  /** A copy, taken after all steps that were started before. */
  read(): Promise<Floats>;
  /** Likewise, but lends the contents to `use` for the length of that call, and makes no copy where it need not. */
  view(use: (data: Floats) => void): Promise<void>;
}

export interface Pass {
  readonly shader: Shader;
  /** In the order of their `@binding`. */
  readonly bindings: readonly { readonly buffer: Buffer; readonly writable: boolean }[];
  readonly invocations: number;
  /** The pass runs in those steps whose number is a multiple of this; by default in all. */
  readonly every?: number;
}

export interface Program {
  /**
   * Runs the passes in order, for each of `count` steps numbered from `first`. The device starts at once, and what the
   * caller does before it next awaits anything but a promise goes on meanwhile.
   */
  run(first: number, count: number): Promise<void>;
  /** Runs them likewise, and gives the seconds that they took: by the device's own clock, if it has one. */
  time(first: number, count: number): Promise<number>;
}

export interface Device {
  readonly backend: 'cpu' | 'gpu';
  readonly name: string;
  readonly threads: number;
  readonly precision: Precision;
  /** Of a heavy kernel, roughly. It tells how much may be asked for at once, if an abort is not to wait long. */
  readonly invocationsPerSecond: number;
  /** A table beyond this is split among several buffers. */
  readonly largestBufferBytes: number;
  buffer(data: Floats): Buffer;
  program(passes: readonly Pass[]): Promise<Program>;
  /** Frees all programs, and all buffers or those made after `lastKept`. Compiled kernels are kept. */
  clear(lastKept?: Buffer): void;
  close(): Promise<void>;
}

/** The device cannot do what was asked: it ran out of memory, was lost, or one of its threads died. */
export class DeviceError extends Error {}

/** Looks a buffer up among those that one device made. */
export function ownBuffer<T>(owned: ReadonlyMap<Buffer, T>, buffer: Buffer): T {
  const found = owned.get(buffer);
  if (!found) throw new Error('the buffer was freed, or belongs to another device');
  return found;
}

/** All of a device's buffers, or those that it made after this one. */
export function madeAfter(owned: ReadonlyMap<Buffer, unknown>, buffer?: Buffer): Buffer[] {
  const all = [...owned.keys()];
  return buffer ? all.slice(all.indexOf(buffer) + 1) : all;
}
