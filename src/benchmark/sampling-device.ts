/**
 * Stands between a run and its device. It takes over the first interval of the step's program to time it, as a whole
 * and kernel by kernel, and skips all later ones. The host does its work as in any run, on a sheet that stands still.
 */
import type { Buffer, Device, Floats, Pass, Program } from '../compute/device.ts';
import { at, largest, range, sum } from '../geometry/lists.ts';
import { countWork } from '../wgsl/count.ts';
import { type KernelFigures, spreadOf } from './figures.ts';

/** For warming up, and for each repeat. The runtime needs about this long to optimise the kernels. */
const SECONDS_EACH = 0.5;

export interface StepTimes {
  /** The time of one step, in each repeat. */
  readonly seconds: readonly number[];
  readonly kernels: readonly KernelFigures[];
}

const now = (): number => performance.now() / 1000;

export class SamplingDevice implements Device {
  readonly name;
  readonly precision;
  readonly largestBufferBytes;
  readonly invocationsPerSecond = Number.MAX_SAFE_INTEGER;
  /** On any other device the run would begin each interval early, and its times would mix with the host's. */
  readonly backend = 'cpu';
  readonly threads = 1;
  times: StepTimes | undefined;
  bytes = 0;
  /** When the latest program was ready, by `performance.now()` in seconds. */
  readyAt = 0;
  samplingSeconds = 0;
  transferSeconds = 0;
  private readonly buffers = new Map<Buffer, Buffer>();
  private transfers = 0;

  constructor(
    private readonly device: Device,
    private readonly repeats: number,
  ) {
    ({ name: this.name, precision: this.precision } = device);
    this.largestBufferBytes = device.largestBufferBytes;
  }

  buffer(data: Floats): Buffer {
    const real = this.device.buffer(data);
    const timed = async <T>(transfer: () => Promise<T>): Promise<T> => {
      // Reads overlap. The time counts in which any is under way.
      if (this.transfers++ === 0) this.transferSeconds -= now();
      const result = await transfer();
      if (--this.transfers === 0) this.transferSeconds += now();
      return result;
    };
    const buffer: Buffer = {
      read: () => timed(() => real.read()),
      view: (use) => timed(() => real.view(use)),
      write: (values) => real.write(values),
    };
    this.bytes += data.byteLength;
    this.buffers.set(buffer, real);
    return buffer;
  }

  async program(seen: readonly Pass[]): Promise<Program> {
    const passes = seen.map((pass) => ({
      ...pass,
      bindings: pass.bindings.map((binding) => ({ ...binding, buffer: this.real(binding.buffer) })),
    }));
    const program = await this.device.program(passes);
    this.readyAt = now();
    if (!passes.some(({ shader }) => shader.name === 'explicit/advance')) return program;
    const run = async (): Promise<void> => {
      const started = now();
      this.times ??= await this.sample(program, passes);
      this.samplingSeconds += now() - started;
    };
    return { ...program, run };
  }

  clear(lastKept?: Buffer): void {
    this.device.clear(lastKept && this.real(lastKept));
  }

  close(): Promise<void> {
    return this.device.close();
  }

  private real(buffer: Buffer): Buffer {
    return this.buffers.get(buffer) ?? buffer;
  }

  private async sample(program: Program, passes: readonly Pass[]): Promise<StepTimes> {
    // After this many steps, each pass has had its due share.
    const cycle = largest(passes.map(({ every = 1 }) => every));
    let step = 0;
    const take = async (count: number): Promise<number> => {
      const started = now();
      await program.run(step, count);
      step += count;
      return (now() - started) / count;
    };
    let latest = await take(1);
    for (const end = now() + SECONDS_EACH; now() < end;) latest = await take(cycle);
    const count = cycle * Math.ceil(SECONDS_EACH / latest / cycle);
    const seconds: number[] = [];
    while (seconds.length < this.repeats) seconds.push(await take(count));
    return { seconds, kernels: await this.kernels(passes, cycle * Math.ceil(step / cycle), Math.min(count, 400)) };
  }

  /** Steps go on in their true order, so that each kernel finds the caches as it always does. */
  private async kernels(passes: readonly Pass[], first: number, count: number): Promise<KernelFigures[]> {
    const times = passes.map((): number[] => []);
    const programs = await Promise.all(passes.map((pass) => this.device.program([pass])));
    const end = now() + 2 * SECONDS_EACH;
    for (let step = first; step < first + count && (step < first + 3 || now() < end); step++) {
      for (const [i, { every = 1 }] of passes.entries()) {
        if (step % every === 0) at(times, i).push(await at(programs, i).time(step, 1));
      }
    }
    const names = [...new Set(passes.map(({ shader }) => shader.name))];
    return names.map((name) => {
      const own = range(passes.length).filter((i) => at(passes, i).shader.name === name);
      const mean = (figure: (pass: Pass, i: number) => number): number =>
        sum(own.map((i) => figure(at(passes, i), i) / (at(passes, i).every ?? 1)));
      const { operations, bytes } = countWork(at(passes, at(own, 0)).shader, this.precision);
      return {
        name,
        dispatches: mean(() => 1),
        seconds: mean((_, i) => spreadOf(at(times, i)).median),
        operations: mean(({ invocations }) => invocations * operations),
        bytes: mean(({ invocations }) => invocations * bytes),
      };
    });
  }
}
