/** The `gpu` device: the shaders as they are, on WebGPU. */
import type { Shader } from '../../wgsl/link.ts';
import { type Buffer, type Device, DeviceError, type Floats, madeAfter, ownBuffer } from '../device.ts';
import type { Pass, Program } from '../device.ts';
import { inRows } from './rows.ts';

/** The values of GPUBufferUsage, GPUMapMode and GPUShaderStage, which are not globals in Node. */
const USAGE = { mapRead: 0x1, copySource: 0x4, copyTarget: 0x8, storage: 0x80, queryResolve: 0x200 };
const MAP_READ = 0x1;
const COMPUTE_STAGE = 0x4;

/** Drivers reset a GPU that is busy with one submission for a second or two. These take a fraction of that. */
const INVOCATIONS_PER_SUBMISSION = 2_000_000;

export interface Adapter {
  readonly name: string;
  /** It runs on the CPU. Good for tests, but its speed is no GPU's. */
  readonly isSoftware: boolean;
  readonly largestBufferBytes: number;
  open(): Promise<Device>;
}

export async function findAdapter(gpu: GPU): Promise<Adapter | undefined> {
  const adapter = await gpu.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) return undefined;
  const { vendor, architecture, device, description, isFallbackAdapter } = adapter.info;
  const name = [device || `${vendor} ${architecture}`.trim(), description].filter(Boolean).join(', ');
  // llvmpipe does not call itself a fallback.
  const isSoftware = isFallbackAdapter || /swiftshader|llvmpipe|lavapipe|basic.render/i.test(name);
  const { maxStorageBufferBindingSize, maxBufferSize, maxStorageBuffersPerShaderStage } = adapter.limits;
  const open = async (): Promise<Device> => {
    const opened = await adapter.requestDevice({
      requiredLimits: { maxStorageBufferBindingSize, maxBufferSize, maxStorageBuffersPerShaderStage },
      requiredFeatures: adapter.features.has('timestamp-query') ? ['timestamp-query'] : [],
    });
    return new GpuDevice(isSoftware ? `${name} (software)` : name, isSoftware ? 4e5 : 2e8, opened, gpu);
  };
  return { name, isSoftware, largestBufferBytes: Math.min(maxStorageBufferBindingSize, maxBufferSize), open };
}

interface Dispatch {
  readonly pipeline: GPUComputePipeline;
  readonly bindGroup: GPUBindGroup;
  readonly workgroups: readonly [x: number, y: number];
  readonly every: number;
}

class GpuDevice implements Device {
  readonly backend = 'gpu';
  readonly threads = 1;
  readonly precision = 'f32';
  readonly largestBufferBytes: number;
  private readonly buffers = new Map<Buffer, GPUBuffer>();
  private readonly pipelines = new Map<string, Promise<GPUComputePipeline>>();
  private fault: string | undefined;

  /** @param instance Dawn lives only as long as this is referenced, and keeps the process alive for that long. */
  constructor(
    readonly name: string,
    readonly invocationsPerSecond: number,
    private readonly device: GPUDevice,
    private instance: GPU | undefined,
  ) {
    this.largestBufferBytes = Math.min(device.limits.maxStorageBufferBindingSize, device.limits.maxBufferSize);
    void device.lost.then((loss) => (this.fault ??= `the device was lost (${loss.message})`));
    device.addEventListener('uncapturederror', (event) => (this.fault ??= event.error.message));
  }

  buffer(data: Floats): Buffer {
    const usage = USAGE.storage | USAGE.copySource | USAGE.copyTarget;
    const storage = this.device.createBuffer({ size: data.byteLength, usage });
    const buffer: Buffer = {
      write: (values) => this.device.queue.writeBuffer(storage, 0, values),
      read: () => this.mapped(storage, (bytes) => new Float32Array(bytes.slice(0))),
      view: (use) => this.mapped(storage, (bytes) => use(new Float32Array(bytes))),
    };
    buffer.write(data);
    this.buffers.set(buffer, storage);
    return buffer;
  }

  async program(passes: readonly Pass[]): Promise<Program> {
    const dispatches = await Promise.all(passes.map((pass) => this.dispatch(pass)));
    const invocations = passes.reduce((sum, pass) => sum + pass.invocations, 0);
    const stepsAtOnce = Math.ceil(INVOCATIONS_PER_SUBMISSION / Math.max(invocations, 2000));
    const run = async (first: number, count: number, querySet?: GPUQuerySet): Promise<void> => {
      const end = first + count;
      for (let step = first; step < end; step += stepsAtOnce) {
        const last = Math.min(step + stepsAtOnce, end);
        const stamps = {
          ...(step === first && { beginningOfPassWriteIndex: 0 }),
          ...(last === end && { endOfPassWriteIndex: 1 }),
        };
        this.submit(
          dispatches,
          step,
          last,
          querySet && Object.keys(stamps).length > 0 ? { querySet, ...stamps } : undefined,
        );
      }
      await this.checked(this.device.queue.onSubmittedWorkDone());
    };
    return { run, time: (first, count) => this.time((querySet) => run(first, count, querySet)) };
  }

  clear(lastKept?: Buffer): void {
    for (const buffer of madeAfter(this.buffers, lastKept)) {
      ownBuffer(this.buffers, buffer).destroy();
      this.buffers.delete(buffer);
    }
  }

  close(): Promise<void> {
    if (this.instance) this.device.destroy();
    this.instance = undefined;
    return Promise.resolve();
  }

  private async time(work: (querySet?: GPUQuerySet) => Promise<void>): Promise<number> {
    const { device } = this;
    const querySet = device.features.has('timestamp-query')
      ? device.createQuerySet({ type: 'timestamp', count: 2 })
      : undefined;
    const started = performance.now();
    await work(querySet);
    if (!querySet) return (performance.now() - started) / 1000;
    const stamps = device.createBuffer({ size: 16, usage: USAGE.queryResolve | USAGE.copySource });
    const encoder = device.createCommandEncoder();
    encoder.resolveQuerySet(querySet, 0, 2, stamps, 0);
    device.queue.submit([encoder.finish()]);
    const [start = 0n, end = 0n] = await this.mapped(stamps, (bytes) => [...new BigUint64Array(bytes)]);
    stamps.destroy();
    querySet.destroy();
    return Math.max(0, Number(end - start) / 1e9);
  }

  private submit(
    dispatches: readonly Dispatch[],
    first: number,
    end: number,
    timestampWrites?: GPUComputePassTimestampWrites,
  ): void {
    const encoder = this.device.createCommandEncoder();
    const pass = encoder.beginComputePass({ timestampWrites });
    for (let step = first; step < end; step++) {
      for (const { pipeline, bindGroup, workgroups, every } of dispatches) {
        if (step % every !== 0) continue;
        pass.setPipeline(pipeline);
        pass.setBindGroup(0, bindGroup);
        pass.dispatchWorkgroups(...workgroups);
      }
    }
    pass.end();
    this.device.queue.submit([encoder.finish()]);
  }

  private async dispatch(pass: Pass): Promise<Dispatch> {
    const { bindings, every = 1 } = pass;
    const { limits } = this.device;
    if (bindings.length > limits.maxStorageBuffersPerShaderStage) {
      throw new DeviceError(
        'The model needs more buffers than this GPU can bind. Use larger elements, or --backend cpu.',
      );
    }
    const { shader, workgroups } = inRows(pass, limits.maxComputeWorkgroupsPerDimension);
    const layout = this.device.createBindGroupLayout({
      entries: bindings.map(({ writable }, binding) => ({
        binding,
        visibility: COMPUTE_STAGE,
        buffer: { type: writable ? 'storage' : 'read-only-storage' },
      })),
    });
    const entries = bindings.map(({ buffer }, binding) => ({
      binding,
      resource: { buffer: ownBuffer(this.buffers, buffer) },
    }));
    const pipeline = this.pipelines.get(shader.code) ?? this.compile(shader, layout);
    this.pipelines.set(shader.code, pipeline);
    const bindGroup = this.device.createBindGroup({ layout, entries });
    return { pipeline: await pipeline, bindGroup, workgroups, every };
  }

  private async compile(shader: Shader, bindings: GPUBindGroupLayout): Promise<GPUComputePipeline> {
    this.device.pushErrorScope('validation');
    const module = this.device.createShaderModule({ code: shader.code, label: shader.name });
    await this.device.popErrorScope();
    const error = (await module.getCompilationInfo()).messages.find((message) => message.type === 'error');
    if (error) throw new Error(`${shader.locate(error.offset)}: ${error.message}`);
    const layout = this.device.createPipelineLayout({ bindGroupLayouts: [bindings] });
    return this.checked(this.device.createComputePipelineAsync({ layout, compute: { module } }));
  }

  private async mapped<T>(storage: GPUBuffer, use: (bytes: ArrayBuffer) => T): Promise<T> {
    const staging = this.device.createBuffer({ size: storage.size, usage: USAGE.mapRead | USAGE.copyTarget });
    const encoder = this.device.createCommandEncoder();
    encoder.copyBufferToBuffer(storage, 0, staging, 0, storage.size);
    this.device.queue.submit([encoder.finish()]);
    await this.checked(staging.mapAsync(MAP_READ));
    const result = use(staging.getMappedRange());
    staging.destroy();
    return result;
  }

  /** WebGPU reports most faults out of band and carries on with zeros. No result is used once one has occurred. */
  private async checked<T>(work: Promise<T>): Promise<T> {
    const [outcome] = await Promise.allSettled([work]);
    if (outcome.status === 'fulfilled' && this.fault === undefined) return outcome.value;
    const reason = this.fault ?? (outcome.status === 'rejected' ? String(outcome.reason) : '');
    throw new DeviceError(`The GPU failed: ${reason}. Run with --backend cpu.`);
  }
}
