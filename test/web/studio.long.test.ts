import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../../bench/chromium.ts';
import { buildStudio, run, studio } from '../../src/index.ts';
import { openPage, pictureOf } from '../support/browser.ts';
import { CUP_TEXT, scratchFolder } from '../support/scenarios.ts';

const COARSE = CUP_TEXT.replace('elementSize: 2.5', 'elementSize: 6.5\n  thicknessPoints: 3');
const SHALLOW = COARSE.replace('punch: 70', 'punch: 10');
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
let browser, served, heights;

beforeAll(async () => {
  [browser, served] = [await launchBrowser(), await studio()];
  heights = (await run({ text: COARSE }, { threads: 1 })).summary.measures.earing.heights;
}, 300_000);
afterAll(() => Promise.all([browser.close(), served.close()]), 60_000);

async function openStudio(url = served.url, within = browser) {
  const { page, errors, requests } = await openPage(within, url, { viewport: { width: 1100, height: 700 } });
  onTestFinished(() => page.close());
  page.setDefaultTimeout(240_000);
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const sees = (text) => page.getByText(text).first().waitFor();
  const results = async () => {
    const [download] = await Promise.all([page.waitForEvent('download'), press('Download all results')]);
    return unzipSync(await readFile(await download.path()));
  };
  const start = async (text, device = 'Automatic') => {
    await page.getByLabel('Scenario').fill(text);
    await page.getByLabel('Device').selectOption(device);
    await press('Run');
  };
  const summary = async () => JSON.parse(strFromU8((await results())['summary.json']));
  await sees('Ready to run');
  return { page, errors, requests, press, sees, results, start, summary };
}

/** A web host that knows nothing of the studio, and has it in a subfolder. */
async function staticHost() {
  const folder = scratchFolder();
  buildStudio(join(folder, 'forming'));
  const server = createServer(async ({ url }, response) => {
    const content = await readFile(join(folder, url)).catch(() => undefined);
    response.writeHead(content ? 200 : 404, { 'Content-Type': TYPES[extname(url)] ?? 'text/plain' }).end(content);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/forming/index.html`;
}

function expectSameHeights({ status, measures }) {
  const miss = Math.max(...measures.earing.heights.map((height, i) => Math.abs(height - heights[i])));
  expect(status).toBe('ok');
  expect(miss).toBeLessThan(0.05);
}

test('the static studio draws the cup on one thread without isolation, as the command line does', async () => {
  const url = await staticHost();
  const { page, errors, requests, sees, press, results, start, summary } = await openStudio(url);
  expect(await page.evaluate('[crossOriginIsolated, typeof SharedArrayBuffer]')).toEqual([false, 'undefined']);
  expect((await pictureOf(page)).area).toBeGreaterThan(10_000);
  await start(COARSE);
  await sees('Solving, on WebAssembly, threads: 1');
  expectSameHeights(await summary());
  expect(Object.keys(await results())).toEqual(expect.arrayContaining(['report.html', 'final.vtu', 'earing.csv']));

  await start(SHALLOW);
  await page.getByLabel('Compare with').selectOption('Run 1');
  expect(await page.locator('canvas').count()).toBe(2);
  expect(await page.locator('.page').innerText()).toMatch(
    /Travel\s+70\smm\s+10\smm[^]*Only in .* Run 2\s+\d+: .*punch: 10/,
  );
  const [download] = await Promise.all([page.waitForEvent('download'), press('Download report')]);
  expect(await readFile(await download.path(), 'utf8')).toContain('<title>Run 2 against Run 1</title>');
  expect([errors, requests.filter((each) => !each.startsWith(url.replace('index.html', '')))]).toEqual([[], []]);
});

test('the studio draws the cup on WebGPU as the command line does', async () => {
  const { start, summary, errors } = await openStudio();
  await start(COARSE, 'WebGPU');
  const found = await summary();
  expectSameHeights(found);
  expect([found.run.backend, errors]).toEqual(['gpu', []]);
});

test('a run is seen as it forms, on several threads, and keeps its results when it is cancelled', async () => {
  const { page, start, sees, press, summary } = await openStudio();
  await start(CUP_TEXT);
  await sees(/mm of punch travel/);
  await press('Cancel');
  await sees('The run was stopped before its end');
  const threads = Math.min(6, await page.evaluate('navigator.hardwareConcurrency'));
  expect(await summary()).toMatchObject({ status: 'interrupted', run: { threads } });
});

test('a lost GPU device ends the run with a message and a report', async () => {
  const { page, start, sees, summary } = await openStudio();
  page.on('worker', (worker) =>
    worker.evaluate(`{
      const create = GPUDevice.prototype.createCommandEncoder;
      let calls = 0;
      GPUDevice.prototype.createCommandEncoder = function () {
        if (++calls === 40) this.destroy();
        return create.call(this);
      };
    }`),
  );
  await start(COARSE, 'WebGPU');
  await sees(/The run failed.*The GPU failed.*Choose WebAssembly/);
  expect((await summary()).status).toBe('failed');
});

test('errors show at their lines, dropped files are used, and a wrong one gets a message', async () => {
  const { page, sees, errors } = await openStudio();
  const drop = async (texts) => {
    const dataTransfer = await page.evaluateHandle((entries) => {
      const transfer = new globalThis.DataTransfer();
      for (const [name, text] of entries) transfer.items.add(new File([text], name));
      return transfer;
    }, Object.entries(texts));
    await page.dispatchEvent('body', 'drop', { dataTransfer });
  };
  await drop({ '<b>photo.png': '\x89PNG' });
  await sees('Not used: <b>photo.png.');
  await drop({ '<i>cup.yaml': COARSE.replace(/^material:[^]*?\n\n/m, 'material: grades/mine.yaml\n') });
  await sees('mine.yaml: is not among the files here');
  expect(await page.locator('.lines .bad').innerText()).toBe('material: grades/mine.yaml');
  expect(await page.locator('.files b').innerText()).toBe('<i>cup.yaml');
  await drop({ 'mine.yaml': 'from: AA6111-T4' });
  await sees('Ready to run');
  await page.getByLabel('Scenario').fill((await page.getByLabel('Scenario').inputValue()).replace('1.6', '-1.6'));
  await sees('must be positive');
  expect((await page.locator('.lines .bad').innerText()).trim()).toBe('thickness: -1.6');
  expect(errors).toEqual([]);
});

test('a browser without WebGL and WebGPU says so, and still solves', async () => {
  const plain = await launchBrowser(['--disable-3d-apis', '--disable-gpu']);
  onTestFinished(() => plain.close());
  const { sees, start, summary } = await openStudio(served.url, plain);
  await sees('needs WebGL 2');
  await start(SHALLOW, 'WebGPU');
  await sees('No WebGPU adapter was found. Choose WebAssembly');
  await start(SHALLOW);
  expect((await summary()).run.backend).toBe('cpu');
});

test('it checks and runs a structure, as the command line does', async () => {
  const file = 'scenarios/structural/roof-thick.yaml';
  const { page, errors, start, summary } = await openStudio();
  await start(await readFile(file, 'utf8'));
  const [own, expected] = [await summary(), (await run(file, { threads: 1 })).summary];
  expect(own.status).toBe('ok');
  expect(own.stages[0].limitPoints[0].factor).toBeCloseTo(expected.stages[0].limitPoints[0].factor, 6);
  expect((await pictureOf(page)).area).toBeGreaterThan(10_000);
  expect(errors).toEqual([]);
});
