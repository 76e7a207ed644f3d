/** What the commands do, as functions. `docs/reference/api.md` describes them. */
import { calibrateMaterial, type Calibration, type CalibrationOptions } from '../materials/calibration/calibrate.ts';
import { benchOn, withBench } from '../materials/calibration/probes.ts';
import { type DeviceOptions, gpuAdapter, SMALLEST_FOR_GPU } from '../compute/choose.ts';
import { FILE_SOURCES, packagedTexts, readScenario, readText, writeNewFile } from '../platform/files.ts';
import { pageAssets } from '../platform/bundles.ts';
import { writeExample } from '../platform/examples.ts';
import { nodePlatform } from '../platform/node.ts';
import { writePage } from '../platform/pages.ts';
import { InputError } from '../formats/input-error.ts';
import { pageHtml } from '../output/report/document.ts';
import { plotsPicture, setUpPage } from '../output/report/set-up.ts';
import { suggestion } from '../input/fields.ts';
import { SourceDocument } from '../input/document.ts';
import { materialFile } from '../materials/schema.ts';
import { gatherMaterial } from '../materials/gather.ts';
import { estimatedBytes, estimatedSeconds } from '../run/estimate.ts';
import type { WholeScenario } from '../run/scenario.ts';
import { elementCount, makePlan, plannedSteps, present } from '../run/plan.ts';
import type { Result, RunResult } from '../run/simulate.ts';
import { type Running, runPlan } from './attempts.ts';

/** The path of a scenario file, or its text with a name for messages. */
export type ScenarioSource = string | { readonly text: string; readonly name?: string };

export interface CheckOptions extends DeviceOptions {
  /** Values that replace or add to the file's, each as `blank.elementSize=2`. */
  readonly set?: readonly string[];
}

export interface PictureOptions {
  /** A file for a picture of the set-up: `.html` for the 3D view, `.svg` for two sections. */
  readonly picture?: string;
}

export interface RunOptions extends CheckOptions, Running {}

export interface Check {
  readonly title: string;
  readonly elements: number;
  /** Two for each point of the mesh. With structural stages, the points of the mid-surface. */
  readonly nodes: number;
  readonly steps: number;
  readonly backend: 'cpu' | 'gpu';
  readonly threads: number;
  /** On a recent CPU with that many threads. A GPU is not estimated apart. */
  readonly estimatedSeconds: number;
  /** The peak of the process's memory on the CPU, roughly. */
  readonly estimatedBytes: number;
  /** `z` is that of the tool's face at the start. */
  readonly tools: readonly { readonly name: string; readonly side: 'above' | 'below'; readonly z: number }[];
  /** With structural stages: the names that a `where` can use, beside `all`, `rim` and the scenario's own. */
  readonly sets?: readonly string[];
  readonly warnings: readonly string[];
}

export interface CalibrateOptions extends CalibrationOptions {
  /** The material file to write. It must not exist yet. */
  readonly out?: string;
}

export interface DeviceInfo {
  readonly backend: 'cpu' | 'gpu';
  readonly name: string;
  /** A WebGPU adapter that runs on the CPU. */
  readonly software: boolean;
  /** When `auto` takes it. */
  readonly auto: string;
}

export function scenarioOf(source: ScenarioSource, { set }: CheckOptions): WholeScenario {
  return typeof source === 'string'
    ? readScenario(source, set)
    : readScenario(source.name ?? 'scenario', set, source.text);
}

/**
 * Runs a scenario. A run that fails still resolves, with the status `failed` and the results up to then.
 * @throws InputError before anything is solved or written
 */
export async function run(source: ScenarioSource, options: RunOptions = {}): Promise<Result> {
  const started = performance.now();
  const { summary, history } = await runScenario(scenarioOf(source, options), options, started);
  return { summary, history };
}

export async function runScenario(scenario: WholeScenario, options: RunOptions, started: number): Promise<RunResult> {
  const platform = nodePlatform();
  return runPlan(platform, await makePlan(platform, scenario, options), options, started);
}

/** Validates, meshes and positions the tools, and finds any motion that a structure's supports leave free, without solving. */
export async function check(source: ScenarioSource, options: CheckOptions & PictureOptions = {}): Promise<Check> {
  const { picture } = options;
  if (picture !== undefined && !/\.(html|svg)$/i.test(picture))
    throw new InputError(`${picture}: a picture's name ends in .html for the 3D view, or in .svg for two sections.`);
  const plan = await makePlan(nodePlatform(), scenarioOf(source, options), options);
  if (picture !== undefined) {
    const page = setUpPage(plan);
    writePage(picture, /svg$/i.test(picture) ? plotsPicture(page) : pageHtml(page, pageAssets()));
  }
  const { scenario, setup, structure, exactDevice } = plan;
  const { backend, threads } = setup?.device ?? exactDevice;
  return {
    title: scenario.data.title ?? '',
    elements: elementCount(plan),
    nodes: structure?.surface.points.length ?? 2 * present(setup).sheet.positions.length,
    steps: plannedSteps(plan),
    backend,
    threads,
    estimatedSeconds: estimatedSeconds(plan),
    estimatedBytes: estimatedBytes(plan),
    tools: setup?.tools.map(({ name, side, centre }) => ({ name, side, z: centre[2] })) ?? [],
    ...(structure && {
      sets: [...structure.surface.sets].filter(([, part]) => part.points.length > 0).map(([name]) => name),
    }),
    warnings: scenario.warnings,
  };
}

export function examples(): { readonly name: string; readonly title: string }[] {
  return [...packagedTexts('scenarios')].map(([name, text]) => ({
    name,
    title: readScenario(name, [], text).data.title ?? '',
  }));
}

/** Writes an example to a new file, by default `NAME.yaml`, with the files that it names beside it. Returns its path. */
export function init(example: string, options: { readonly out?: string } = {}): string {
  const texts = packagedTexts('scenarios');
  const name = example.replace(/\.yaml$/, '');
  const text = texts.get(name);
  if (text === undefined) throw new InputError(`There is no example "${name}". ${suggestion(name, [...texts.keys()])}`);
  const file = options.out ?? `${name}.yaml`;
  writeExample(file, text);
  return file;
}

/** The grades that a scenario can name as its `material`. */
export function grades(): { readonly name: string; readonly source: string }[] {
  return [...packagedTexts('grades')].map(([name, text]) => ({
    name,
    source: new SourceDocument(name, text).parse(materialFile).source ?? '',
  }));
}

/** Fits a material to tensile test files and directional data. */
export async function calibrate(files: readonly string[], options: CalibrateOptions = {}): Promise<Calibration> {
  const tests = files.map((name) => ({ name, text: readText(name) }));
  const calibration = await withBench(benchOn(nodePlatform()), (bench) => calibrateMaterial(bench, tests, options));
  // Whatever is written must open again.
  const document = new SourceDocument(options.out ?? 'calibrate', calibration.material);
  gatherMaterial(FILE_SOURCES, document.parse(materialFile), { document, path: [] });
  if (options.out !== undefined) writeNewFile(options.out, calibration.material);
  return calibration;
}

export async function devices(): Promise<DeviceInfo[]> {
  const platform = nodePlatform();
  const adapter = await gpuAdapter(platform);
  const large = `f32 models of ${SMALLEST_FOR_GPU} elements or more`;
  const name = `WebAssembly SIMD, f32 or f64, ${platform.cores} cores`;
  const cpu = {
    backend: 'cpu',
    name,
    software: false,
    auto: adapter?.isSoftware === false ? `all but ${large}` : 'always',
  } as const;
  if (!adapter) return [cpu];
  return [
    cpu,
    { backend: 'gpu', name: adapter.name, software: adapter.isSoftware, auto: adapter.isSoftware ? 'never' : large },
  ];
}
