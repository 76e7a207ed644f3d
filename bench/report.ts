/**
 * What a report costs: the time that it adds to the example cup's run, and the size and opening time of that report and
 * of one of 100,000 elements. The large one shows the cup's real frames, with each element cut into many and every
 * value jittered, so that it packs no better than a real run's would.
 */
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { at, range, sum } from '../src/geometry/lists.ts';
import { ResultFiles } from '../src/output/result-files.ts';
import { pageAssets } from '../src/platform/bundles.ts';
import { readScenario } from '../src/platform/files.ts';
import { nodePlatform } from '../src/platform/node.ts';
import { pageHtml } from '../src/output/report/document.ts';
import { type Packed, unpack } from '../src/output/report/packing.ts';
import type { Page } from '../src/output/report/page.ts';
import { RunReport } from '../src/output/report/run-report.ts';
import { type Frame, FrameStore, packFrame } from '../src/output/report/scene.ts';
import { makePlan } from '../src/run/plan.ts';
import { simulate } from '../src/run/simulate.ts';
import { drawn, launchBrowser } from './chromium.ts';
import { CUP } from './cup-variants.ts';

const LARGE = 100_000;
/** Of a field's span. */
const JITTER = 0.01;

async function cupPage(): Promise<Page> {
  const platform = nodePlatform();
  const plan = await makePlan(platform, readScenario(CUP), { threads: 1 });
  const report = new RunReport(plan, pageAssets());
  let spent = 0;
  const timed = <Result>(work: () => Result): Result => {
    const started = process.cpuUsage();
    const result = work();
    const { user, system } = process.cpuUsage(started);
    spent += (user + system) / 1e6;
    return result;
  };
  const [frame, html] = [report.frame.bind(report), report.html.bind(report)];
  report.frame = (...given) => timed(() => frame(...given));
  report.html = (...given) => timed(() => html(...given));
  await simulate(platform.shaders, plan, { results: new ResultFiles(plan, () => undefined, report), started: 0 });
  console.log(`The report adds ${spent.toFixed(2)} s of CPU time to the cup's run.`);
  return report.page ?? { title: '' };
}

/** Each element becomes a patch of `parts` by `parts`. */
function subdivided(frame: Frame<Packed>, parts: number): Frame {
  const [quads, side] = [unpack(frame.quads), parts + 1];
  const elements = quads.length / 4;
  const onPoints = (packed: Packed, width: number): Float32Array => {
    const values = unpack(packed);
    return new Float32Array(elements * side * side * width).map((_, i) => {
      const point = Math.floor(i / width);
      const [u, v] = [(point % side) / parts, (Math.floor(point / side) % side) / parts];
      const corner = (k: number): number =>
        at(values, width * at(quads, 4 * Math.floor(point / side ** 2) + k) + (i % width));
      return (1 - v) * ((1 - u) * corner(0) + u * corner(1)) + v * (u * corner(2) + (1 - u) * corner(3));
    });
  };
  const onElements = (packed: Packed): Float32Array => {
    const values = unpack(packed);
    return new Float32Array(elements * parts ** 2).map((_, i) => at(values, Math.floor(i / parts ** 2)));
  };
  const fields = frame.fields.map((field) => {
    const spread = (packed: Packed): Float32Array => {
      const noise = field.classes ? 0 : JITTER * (packed.max - packed.min);
      const values = field.on === 'points' ? onPoints(packed, 1) : onElements(packed);
      return values.map((value) => value + noise * (Math.random() - 0.5));
    };
    return { ...field, values: spread(field.values), top: field.top && spread(field.top) };
  });
  const small = range(elements * parts ** 2).flatMap((i) => {
    const first = Math.floor(i / parts ** 2) * side ** 2 + (Math.floor(i / parts) % parts) * side + (i % parts);
    return [first, first + 1, first + side + 1, first + side];
  });
  const { label, shifts, points, directors } = frame;
  return {
    label,
    shifts,
    fields,
    quads: small,
    points: onPoints(points, 3),
    directors: directors && onPoints(directors, 3),
  };
}

function enlarged(page: Page): Page {
  const scene = at(page.scenes ?? [], 0);
  const parts = Math.ceil(Math.sqrt((4 * LARGE) / at(scene.frames, 0).quads.length));
  const store = new FrameStore();
  for (const frame of scene.frames) store.add({ frame: packFrame(subdivided(frame, parts)) });
  return { ...page, scenes: [{ ...scene, frames: store.items.map(({ frame }) => frame) }] };
}

const cup = await cupPage();
const folder = mkdtempSync(join(tmpdir(), 'presswork-report-'));
const browser = await launchBrowser();
const session = await browser.newBrowserCDPSession();
const browserSeconds = async (): Promise<number> =>
  sum((await session.send('SystemInfo.getProcessInfo')).processInfo.map(({ cpuTime }) => cpuTime));
try {
  for (const page of [cup, enlarged(cup)]) {
    const file = join(folder, 'report.html');
    writeFileSync(file, pageHtml(page, pageAssets()));
    const tab = await browser.newPage();
    const [cpuBefore, started] = [await browserSeconds(), performance.now()];
    await tab.goto(pathToFileURL(file).href, { timeout: 0 });
    await drawn(tab);
    // Reading a pixel back waits for the drawing to end.
    await tab
      .locator('canvas')
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL().length, undefined, { timeout: 0 });
    const { frames } = at(page.scenes ?? [], 0);
    const megabytes = (statSync(file).size / 1e6).toFixed(2);
    const size = `${at(frames, 0).quads.length / 4} elements, ${frames.length} frames, ${megabytes} MB`;
    const [wall, cpu] = [(performance.now() - started) / 1000, (await browserSeconds()) - cpuBefore];
    console.log(`${size}: drawn after ${wall.toFixed(1)} s (${cpu.toFixed(1)} s of CPU time), without a GPU.`);
    await tab.close();
  }
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
