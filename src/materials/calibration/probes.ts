/** Evaluates yield surfaces, hardening laws and whole materials with the very shaders that a run uses. */
import { chooseDevice, type Platform } from '../../compute/choose.ts';
import { type Device, WORKGROUP } from '../../compute/device.ts';
import { Layout } from '../../compute/layout.ts';
import { DeviceTable, type FieldValue, Table, tablePass } from '../../compute/table.ts';
import { range } from '../../geometry/lists.ts';
import { hardeningPart } from '../hardening.ts';
import type { Typed } from '../law.ts';
import { type Material, materialTable } from '../material.ts';
import { surfacePart, type YieldSurface } from '../yield-surfaces.ts';
import type { Linkage, ShaderLibrary } from '../../wgsl/link.ts';

export interface Bench {
  readonly device: Device;
  readonly shaders: ShaderLibrary;
}

export type OpenBench = () => Promise<Bench>;

export async function withBench<T>(open: OpenBench, work: (bench: Bench) => Promise<T>): Promise<T> {
  const bench = await open();
  return work(bench).finally(() => bench.device.close());
}

/** Fits run in f64 on one thread, whatever device will solve, so that they are the same everywhere. */
export function benchOn(platform: Platform): OpenBench {
  const options = { backend: 'cpu', precision: 'f64', threads: 1 } as const;
  return async () => ({ device: await (await chooseDevice(platform, options, 1)).open(), shaders: platform.shaders });
}

/** xx, yy, zz, xy, yz, xz, as tensor components. */
export type Tensor = readonly number[];

/** For each of up to 32 variants of one law, and each input, the numbers of the output. */
export type Probe<Law> = (variants: readonly Law[]) => Promise<number[][][]>;

interface Kernel<Law> {
  readonly root: string;
  /** The WGSL types of a law, an input and an output. */
  readonly types: readonly [string, string, string];
  readonly linkage: Linkage;
  readonly materials?: Table;
  parametersOf(law: Law): FieldValue;
}

const SYM = 'package::tensor::Sym';

async function probe<Law>(
  { device, shaders }: Bench,
  kernel: Kernel<Law>,
  values: readonly FieldValue[],
): Promise<Probe<Law>> {
  const [parameters, input, output] = kernel.types;
  const table = (records: Record<string, string>, rows: number): Table =>
    Table.zeros(new Layout(shaders, { records }, kernel.linkage), rows, device.precision);
  const [laws, given] = [table({ parameters, count: 'u32' }, WORKGROUP), table({ value: input }, values.length)];
  values.forEach((value, row) => given.set(row, 'value', value));
  const [cases, inputs] = [new DeviceTable(device, laws), new DeviceTable(device, given)];
  const outputs = new DeviceTable(device, table({ value: output }, WORKGROUP * values.length));
  const reads = { cases, inputs, ...(kernel.materials && { materials: new DeviceTable(device, kernel.materials) }) };
  const pass = tablePass(shaders, kernel.root, {
    ...kernel.linkage,
    reads,
    writes: { outputs },
    invocations: WORKGROUP,
  });
  const program = await device.program([pass]);
  return async (variants) => {
    laws.data.fill(0);
    variants.forEach((law, row) => {
      laws.set(row, 'parameters', kernel.parametersOf(law));
      laws.set(row, 'count', values.length);
    });
    cases.write(laws);
    await program.run(0, 1);
    const results = await outputs.read();
    return variants.map((_, row) => range(values.length).map((k) => results.get(k * WORKGROUP + row, 'value')));
  };
}

/** Gives the normal at each stress. Variants have the type and the exponent of `like`. */
export function normalProbe(
  bench: Bench,
  like: YieldSurface,
  stresses: readonly Tensor[],
): Promise<Probe<YieldSurface>> {
  const { shader, constants } = surfacePart(like);
  const linkage = { chosen: { surface: shader }, constants };
  const types = ['chosen::surface::Surface', SYM, SYM] as const;
  const parametersOf = (surface: YieldSurface): FieldValue => surfacePart(surface).parameters;
  return probe(bench, { root: 'probe/normals', types, linkage, parametersOf }, stresses);
}

/** Gives the flow stress and its slope at each plastic strain. */
export function flowProbe(bench: Bench, like: Typed, strains: readonly number[]): Promise<Probe<Typed>> {
  const { shader, constants } = hardeningPart(like);
  const linkage = { chosen: { hardening: shader }, constants };
  const types = ['chosen::hardening::Hardening', 'f32', 'package::materials::plasticity::Flow'] as const;
  const parametersOf = (law: Typed): FieldValue => hardeningPart(law).parameters;
  return probe(bench, { root: 'probe/flow', types, linkage, parametersOf }, strains);
}

/** Gives the stress, the plastic strain and whether the return converged, after each increment. */
export function pathProbe(
  bench: Bench,
  like: Material,
  increments: readonly { readonly strain: Tensor; readonly duration: number }[],
): Promise<Probe<Material>> {
  const types = [
    'chosen::material::Material',
    'package::probe::records::Increment',
    'package::probe::records::Outcome',
  ] as const;
  const materials = materialTable(bench.shaders, like, bench.device.precision);
  const parametersOf = ({ parameters }: Material): FieldValue => parameters;
  return probe(bench, { root: 'probe/path', types, linkage: like, materials, parametersOf }, increments);
}
