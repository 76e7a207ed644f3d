/** The second baseline: one kernel of element forces in gpu.js, and the same on our devices. See `gpu-js/`. */
import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { chooseDevice, type DeviceOptions, gpuAdapter } from '../src/compute/choose.ts';
import { Layout } from '../src/compute/layout.ts';
import { DeviceTable, Table, tablePass } from '../src/compute/table.ts';
import { reasonOf } from '../src/formats/input-error.ts';
import { at, largest, range, smallest } from '../src/geometry/lists.ts';
import { nodePlatform, packagePath } from '../src/platform/node.ts';
import { ShaderLibrary } from '../src/wgsl/link.ts';

const COUNT = 4096;
const TIMES = 20;
const MEASURING_SECONDS = 1.5;
const CONSTANTS = { lambda: 55_900, mu: 26_300 };
const GPU_JS_MODES = ['cpu', 'webasm', 'headlessgl', 'webgpu'];

export interface KernelCost {
  readonly program: 'Presswork' | 'gpu.js';
  readonly mode: string;
  /** The least of many runs. */
  readonly nsPerElement?: number;
  /** From our forces in f64, over the largest of them. */
  readonly difference?: number;
  /** Why it did not run. */
  readonly problem?: string;
}

/** Component by component, each for all elements. */
interface Model {
  readonly count: number;
  readonly positions: Float32Array;
  readonly gradients: Float32Array;
  readonly constants: typeof CONSTANTS;
}

interface Evaluator {
  /** Finds the forces `TIMES` times. */
  run(): Promise<unknown>;
  evaluate(): Promise<number[]>;
  close(): unknown;
}

/** Unit cubes, each distorted in its own way. */
function model(): Model {
  const side = (row: number): number => ((Math.floor(row / 3) >> (row % 3)) & 1) - 0.5;
  const values = (of: (row: number, i: number) => number): Float32Array =>
    Float32Array.from(range(24 * COUNT), (i) => of(Math.floor(i / COUNT), i));
  const positions = values((row, i) => side(row) + 0.05 * Math.sin(i * i));
  return { count: COUNT, positions, gradients: values((row) => side(row) / 2), constants: CONSTANTS };
}

async function ours({ positions, gradients }: Model, options: DeviceOptions): Promise<Evaluator> {
  const shaders = new ShaderLibrary({ forces: readFileSync(packagePath('bench', 'gpu-js', 'forces.wgsl'), 'utf8') });
  const device = await (await chooseDevice(nodePlatform(), options, COUNT)).open();
  const table = (...names: string[]): Table => {
    const records = Object.fromEntries(names.map((name) => [name, ['vec3f', 8] as const]));
    return Table.zeros(new Layout(shaders, { records }), COUNT, device.precision);
  };
  const place = ({ layout }: Table, i: number): number => layout.indexOf(i % COUNT, Math.floor(i / COUNT));
  const source = table('position', 'gradient');
  [...positions, ...gradients].forEach((value, i) => (source.data[place(source, i)] = value));
  const [elements, results] = [new DeviceTable(device, source), new DeviceTable(device, table('force'))];
  const constants = { LAMBDA: `${CONSTANTS.lambda}.0`, MU: `${CONSTANTS.mu}.0` };
  const pass = tablePass(shaders, 'forces', {
    reads: { elements },
    writes: { results },
    invocations: COUNT,
    constants,
  });
  const program = await device.program([pass]);
  // Like gpu.js, each run copies the data in and out.
  const run = async (): Promise<Table> => {
    elements.write(source);
    await program.run(0, TIMES);
    return results.read();
  };
  const evaluate = async (): Promise<number[]> => {
    const forces = await run();
    return range(24 * COUNT).map((i) => at(forces.data, place(forces, i)));
  };
  return { run, evaluate, close: () => device.close() };
}

async function theirs(given: Model, mode: string): Promise<Evaluator> {
  if (mode === 'webgpu') {
    // gpu.js looks for WebGPU where a browser has it.
    const { create, globals } = await import('webgpu');
    Object.assign(globalThis, globals);
    Object.defineProperty(globalThis, 'navigator', { value: { gpu: create([]) }, configurable: true });
  }
  const url = pathToFileURL(packagePath('bench', 'gpu-js', 'forces.js')).href;
  const { gpuJsForces } = (await import(url)) as {
    gpuJsForces: (mode: string, model: Model, times: number) => Evaluator;
  };
  return gpuJsForces(mode, given, TIMES);
}

async function costOf(open: () => Promise<Evaluator>, expected: readonly number[]): Promise<Partial<KernelCost>> {
  const evaluator = await open();
  const forces = await evaluator.evaluate();
  const times: number[] = [];
  for (const end = performance.now() + 1000 * MEASURING_SECONDS; times.length < 3 || performance.now() < end;) {
    const started = performance.now();
    await evaluator.run();
    times.push(performance.now() - started);
  }
  await evaluator.close();
  const error = largest(expected.map((force, i) => Math.abs(force - (forces[i] ?? NaN))));
  return {
    nsPerElement: (1e6 * smallest(times)) / (TIMES * COUNT),
    difference: error / largest(expected.map(Math.abs)),
  };
}

/** On the CPU, each has one thread. Undefined if gpu.js is not installed. */
export async function kernelCosts(): Promise<KernelCost[] | undefined> {
  if (!existsSync(packagePath('bench', 'gpu-js', 'node_modules', 'gpu.js'))) return undefined;
  const given = model();
  const expected = await (await ours(given, { backend: 'cpu', precision: 'f64', threads: 1 })).evaluate();
  const hasAdapter = (await gpuAdapter(nodePlatform())) !== undefined;
  const contenders = [
    { program: 'Presswork', mode: 'cpu', open: () => ours(given, { backend: 'cpu', threads: 1 }) } as const,
    { program: 'Presswork', mode: 'gpu', open: () => ours(given, { backend: 'gpu' }) } as const,
    ...GPU_JS_MODES.map((mode) => ({ program: 'gpu.js', mode, open: () => theirs(given, mode) }) as const),
  ];
  const costs: KernelCost[] = [];
  for (const { open, ...name } of contenders.filter(({ mode }) => hasAdapter || !mode.endsWith('gpu'))) {
    const cost = await costOf(open, expected).catch((error: unknown) => ({ problem: reasonOf(error).split('\n')[0] }));
    costs.push({ ...name, ...cost });
  }
  Reflect.deleteProperty(globalThis, 'navigator');
  return costs;
}
