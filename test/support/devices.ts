import { afterAll } from 'vitest';
import { chooseDevice } from '../../src/compute/choose.ts';
import { floats } from '../../src/compute/device.ts';
import { nodePlatform } from '../../src/platform/node.ts';
import { ShaderLibrary } from '../../src/wgsl/link.ts';

export const platform = nodePlatform();

const OPTIONS = {
  gpu: { backend: 'gpu' },
  f32: { backend: 'cpu', precision: 'f32', threads: 1 },
  f64: { backend: 'cpu', precision: 'f64', threads: 1 },
  threads: { backend: 'cpu', precision: 'f32', threads: 2 },
};
const opened = new Map();

/** One device of each kind serves a whole test file. */
export async function device(kind) {
  if (!opened.has(kind)) opened.set(kind, await (await chooseDevice(platform, OPTIONS[kind], 1)).open());
  return opened.get(kind);
}

afterAll(() => Promise.all([...opened.values()].map((each) => each.close())));

/** Runs WGSL that has `input` at binding 0 and `output` at binding 1, and returns the output. */
export async function runWgsl(kind, code, { input = [0], outputs = 32, invocations = 32 } = {}) {
  const on = await device(kind);
  const data = floats(on.precision, input.length);
  data.set(input);
  const [source, target] = [on.buffer(data), on.buffer(floats(on.precision, outputs))];
  const bindings = [
    { buffer: source, writable: false },
    { buffer: target, writable: true },
  ];
  const shader = new ShaderLibrary({ main: code }).link('main');
  await (await on.program([{ shader, bindings, invocations }])).run(0, 1);
  const result = Array.from(await target.read());
  on.clear();
  return result;
}

const BUFFERS = `@group(0) @binding(0) var<storage, read> input: array<f32>;
@group(0) @binding(1) var<storage, read_write> output: array<f32>;`;

/** A shader whose invocation `id` runs `body`. */
export function kernel(body, declarations = '') {
  return `${BUFFERS}\n${declarations}
@compute @workgroup_size(32) fn main(@builtin(global_invocation_id) invocation: vec3u) { let id = invocation.x;
${body}
}`;
}
