/** The `cpu` device: WGSL compiled to WebAssembly SIMD, on the calling thread and any number of helpers. */
import { assembleModule, compile } from '../../wgsl/compile.ts';
import { LANES } from '../../wgsl/ir.ts';
import type { Shader } from '../../wgsl/link.ts';
import { DISCARD_ADDRESS, INDEX_SLACK, itemBytes } from '../../wgsl/storage.ts';
import { type Buffer, type Device, DeviceError, type Floats, madeAfter, ownBuffer, WORKGROUP } from '../device.ts';
import type { Pass, Precision, Program } from '../device.ts';
import { ABORTED, HELPER_SCRIPT, type Message, PASS_WORDS, receive, RUN_WORDS, schedulerText } from './scheduler.ts';
import type { ThreadState } from './scheduler.ts';

export interface Helper {
  post(message: Message): void;
  stop(): Promise<unknown>;
}

/** Starts a thread that hands each message to the function expression `script`. Resolves once it listens. */
export type StartHelper = (script: string) => Promise<Helper>;

const PAGE_BYTES = 65536;
const MAX_PAGES = 65536;
export const CPU_MEMORY_BYTES = PAGE_BYTES * MAX_PAGES;
const CACHE_LINE = 64;
const SLACK_BYTES = 8 * INDEX_SLACK;
/** The scheduler's words come first, out of the reach of any stray index. */
const HEAP_START = DISCARD_ADDRESS + SLACK_BYTES;

/** A thread's share of a pass is cut into about this many chunks, of whole batches of the compiler's. */
const CHUNKS_PER_THREAD = 32;
const SMALLEST_CHUNK = 2 * WORKGROUP;

const roundUp = (value: number, multiple: number): number => Math.ceil(value / multiple) * multiple;

interface LoadedKernel {
  /** Its place in every thread's table. */
  readonly index: number;
  readonly scratchBytes: number;
}

export class CpuDevice implements Device {
  readonly backend = 'cpu';
  readonly largestBufferBytes = CPU_MEMORY_BYTES;
  readonly name: string;
  readonly threads: number;
  readonly invocationsPerSecond: number;
  private readonly memory: WebAssembly.Memory;
  private readonly ownThread: ThreadState = {};
  private readonly kernels = new Map<string, LoadedKernel>();
  private readonly buffers = new Map<Buffer, { readonly address: number; readonly length: number }>();
  private heapEnd = HEAP_START;
  /** A queue that was never used holds turn 0. */
  private turn = 1;
  /** This thread's part in the run that the helpers have begun. */
  private begun: readonly number[] | undefined;
  private fault: DeviceError | undefined;

  static async open(precision: Precision, threads: number, startHelper: StartHelper): Promise<CpuDevice> {
    const helpers = await Promise.all(Array.from({ length: threads - 1 }, () => startHelper(HELPER_SCRIPT)));
    return new CpuDevice(precision, helpers);
  }

  private constructor(
    readonly precision: Precision,
    private readonly helpers: readonly Helper[],
  ) {
    this.name = `WebAssembly SIMD ${precision}x${LANES[precision]}`;
    this.threads = helpers.length + 1;
    this.invocationsPerSecond = 1e6 * LANES[precision] * this.threads;
    const shared = this.threads > 1;
    this.memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared });
    this.broadcast({ scheduler: assembleModule(schedulerText(shared)), memory: this.memory });
  }

  buffer(data: Floats): Buffer {
    const { length } = data;
    const address = this.allocate(data.byteLength);
    const view = (): Floats => {
      this.finish();
      return new (this.precision === 'f32' ? Float32Array : Float64Array)(this.memory.buffer, address, length);
    };
    const buffer: Buffer = {
      write: (values) => view().set(values),
      read: () => Promise.resolve(view().slice()),
      view: (use) => Promise.resolve(use(view())),
    };
    buffer.write(data);
    this.buffers.set(buffer, { address, length });
    return buffer;
  }

  program(passes: readonly Pass[]): Promise<Program> {
    // All passes share a thread's scratch memory, which so stays in its cache.
    const scratchBytes = roundUp(Math.max(0, ...passes.map(({ shader }) => this.kernel(shader).scratchBytes)), 4096);
    const scratch = this.allocate(this.threads * scratchBytes);
    const words = passes.filter(({ invocations }) => invocations > 0).flatMap((pass) => this.passWords(pass));
    const list = { passes: this.storeWords(words), passCount: words.length / PASS_WORDS.length };
    const begin = (firstStep: number, count: number): void => {
      this.finish();
      const run = { ...list, firstStep, firstTurn: this.turn, turns: count * list.passCount, threads: this.threads };
      const wordsOf = (thread: number): number[] =>
        RUN_WORDS.map((name) => ({ ...run, thread, scratch: scratch + thread * scratchBytes })[name]);
      this.begun = wordsOf(0);
      this.ownThread.scheduler?.open(...this.begun, this.turn);
      this.turn = (this.turn + run.turns) | 0;
      this.helpers.forEach((helper, i) => helper.post({ run: wordsOf(i + 1) }));
    };
    const run = async (first: number, count: number): Promise<void> => {
      begin(first, count);
      // A turn of the event loop lets the caller go on, and signals and the helpers' errors through.
      await new Promise((resolve) => (typeof setImmediate === 'function' ? setImmediate : setTimeout)(resolve));
      this.finish();
    };
    const time = (first: number, count: number): Promise<number> => {
      begin(first, count);
      const started = performance.now();
      this.finish();
      return Promise.resolve((performance.now() - started) / 1000);
    };
    return Promise.resolve({ run, time });
  }

  clear(lastKept?: Buffer): void {
    this.finish();
    const { address, length } = lastKept ? ownBuffer(this.buffers, lastKept) : { address: HEAP_START, length: 0 };
    for (const buffer of madeAfter(this.buffers, lastKept)) this.buffers.delete(buffer);
    this.heapEnd = address + roundUp(length * itemBytes('f32', this.precision), CACHE_LINE);
  }

  async close(): Promise<void> {
    this.begun = undefined;
    await Promise.all(this.helpers.map((helper) => helper.stop()));
  }

  /** Joins the helpers in the run that has begun, until it has ended. */
  private finish(): void {
    const run = this.begun;
    this.begun = undefined;
    try {
      if (run) receive(this.ownThread, { run });
    } catch (cause) {
      Atomics.store(new Int32Array(this.memory.buffer), ABORTED / 4, 1);
      this.fault = new DeviceError('A solver thread failed. Try again with --threads 1.', { cause });
    }
    if (this.fault) throw this.fault;
  }

  private passWords({ shader, bindings, invocations, every = 1 }: Pass): number[] {
    const positions = bindings.map(({ buffer }) => ownBuffer(this.buffers, buffer));
    const chunk = roundUp(invocations / (this.threads > 1 ? this.threads * CHUNKS_PER_THREAD : 1), SMALLEST_CHUNK);
    const chunks = Math.ceil(invocations / chunk);
    const words = {
      kernel: this.kernel(shader).index,
      invocations: roundUp(invocations, LANES[this.precision]),
      chunk,
      chunks,
      queue: Math.ceil(chunks / this.threads),
      every,
      bindings: this.storeWords(positions.flatMap(({ address, length }) => [address, length])),
    };
    return PASS_WORDS.map((name) => words[name]);
  }

  private kernel(shader: Shader): LoadedKernel {
    const known = this.kernels.get(shader.code);
    if (known) return known;
    const { module, scratchBytes } = compile(shader, this.precision, this.threads > 1);
    const loaded = { index: this.kernels.size, scratchBytes };
    this.broadcast({ kernel: module });
    this.kernels.set(shader.code, loaded);
    return loaded;
  }

  private broadcast(message: Message): void {
    for (const helper of this.helpers) helper.post(message);
    receive(this.ownThread, message);
  }

  private storeWords(words: readonly number[]): number {
    const address = this.allocate(4 * words.length);
    new Uint32Array(this.memory.buffer, address).set(words);
    return address;
  }

  private allocate(bytes: number): number {
    this.finish();
    const address = this.heapEnd;
    this.heapEnd += roundUp(bytes, CACHE_LINE);
    const missing = Math.ceil((this.heapEnd + SLACK_BYTES - this.memory.buffer.byteLength) / PAGE_BYTES);
    try {
      if (missing > 0) this.memory.grow(missing);
    } catch (cause) {
      throw new DeviceError('The model does not fit into memory. Use larger elements, or symmetry.', { cause });
    }
    return address;
  }
}
