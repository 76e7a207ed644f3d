import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { drawn, launchBrowser } from '../../../bench/chromium.ts';
import { run } from '../../../src/index.ts';
import { openPage, pictureOf } from '../../support/browser.ts';
import { CUP, QUICK, scratchFolder } from '../../support/scenarios.ts';

const TITLE = '</title></script><b>Cup</b> & "co"';
let browser;
beforeAll(async () => void (browser = await launchBrowser()), 300_000);
afterAll(() => browser.close(), 60_000);

async function reportOf(set) {
  const out = scratchFolder();
  const { summary } = await run(CUP, { set: [...QUICK, 'blank.thicknessPoints=3', ...set], out, threads: 1 });
  return { summary, url: pathToFileURL(join(out, 'report.html')).href };
}

test('the report of a stack shows each ply, and where it has not bonded', async () => {
  const out = scratchFolder();
  await run('scenarios/laminate-cooling.yaml', { set: ['stages.0.steps=500'], out, threads: 1 });
  const { page, errors } = await openPage(browser, pathToFileURL(join(out, 'report.html')).href);
  await page.getByRole('button', { name: 'Front', exact: true }).click();
  const whole = await pictureOf(page);
  await page.getByLabel('Ply', { exact: true }).selectOption('Ply 2');
  expect((await pictureOf(page)).area / whole.area).toBeCloseTo(1 / 2, 1);
  await page.getByLabel('Field', { exact: true }).selectOption('Bonded');
  expect(await page.locator('.legend').innerText()).toContain('Not bonded');
  expect(await page.locator('body').innerText()).toContain('0 % bonded');
  expect(errors).toEqual([]);
});

test('the report draws the part, its controls work, and it asks the network for nothing', async () => {
  const { summary, url } = await reportOf([`title='${TITLE}'`, 'stages.1={type: springback}']);
  const { page, requests, errors } = await openPage(browser, url);
  expect([await page.title(), await page.locator('h1').textContent()]).toEqual([TITLE, TITLE]);
  const control = (name) => page.getByLabel(name, { exact: true });
  const look = (name) => page.getByRole('button', { name, exact: true }).click();
  const legend = page.locator('.legend');
  const changes = async (action) => {
    const before = await pictureOf(page);
    await action();
    const after = await pictureOf(page);
    expect(after.sum, String(action)).not.toBe(before.sum);
    return after.area / before.area;
  };
  expect(await legend.innerText()).toContain(`min ${Number(summary.thickness.min.toPrecision(4))}`);
  await changes(() => control('Before springback').uncheck());
  await changes(() => control('Mesh').uncheck());
  await changes(() => control('Smooth').uncheck());
  await changes(() =>
    control('Highest value')
      .fill('3')
      .then(() => control('Highest value').blur()),
  );
  expect(await control('Range').inputValue()).toBe('Fixed');
  await changes(() => control('Field').selectOption('Springback'));
  expect(await legend.innerText()).toContain('Springback [mm]');

  // From above, the blank is a circle of known size.
  await control('Field').selectOption('Thickness');
  await changes(() => control('Stroke').fill('0'));
  await look('Top');
  expect((2 * Math.sqrt((await pictureOf(page)).area / Math.PI)) / 158.76).toBeCloseTo(1, 2);
  expect(await changes(() => control('Whole part').uncheck())).toBeCloseTo(1 / 4, 2);
  await control('Whole part').check();
  expect(await changes(() => control('Section').selectOption('Cut along x'))).toBeCloseTo(1 / 2, 1);
  expect(await changes(() => control('Place of the cut').fill('40'))).toBeCloseTo(0.39, 1);
  await control('Section').selectOption('No cut');
  expect(await changes(() => control('die').check())).toBeGreaterThan(1.05);

  const { pixels } = await pictureOf(page);
  const pane = await page.locator('.pane').boundingBox();
  await page.mouse.move(pane.x + pane.width / 2 - 30 * pixels, pane.y + pane.height / 2 - 50 * pixels);
  const [, x, y] = /^Thickness: 1\.6\smm\s*Element \d+ at \(−(.*), (.*), 0\)/.exec(
    await page.locator('.pane .tip').innerText(),
  );
  expect(Math.hypot(x - 30, y - 50)).toBeLessThan(6.5);
  await changes(async () => {
    await page.mouse.down();
    await page.mouse.move(pane.x + 100, pane.y + 20);
    await page.mouse.up();
  });
  await look('Play');
  await page.getByText('Stage 1: after springback').waitFor();

  await page.locator('[data-series=holder]').first().hover({ force: true });
  expect(await page.locator('.plot .tip').first().innerText()).toMatch(/^\w+: [\d.]+ at [\d.]+$/);
  expect([requests, errors]).toEqual([[url], []]);
});

test('a failed run marks its place, and a lost graphics device or none at all gives a message', async () => {
  const { url } = await reportOf(['stages.0={type: form, move: {holder: 3}}']);
  const { page } = await openPage(browser, url);
  await drawn(page);
  expect(await page.locator('.mark').first().innerText()).toBe('The run failed here');
  await page
    .locator('canvas')
    .evaluate((canvas) => canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext());
  await page.getByText('The graphics device was lost').waitFor();

  const plain = await launchBrowser(['--disable-3d-apis']);
  onTestFinished(() => plain.close());
  for (const [javaScriptEnabled, message] of [
    [true, 'needs WebGL 2'],
    [false, "runs this page's script"],
  ]) {
    const text = await (await openPage(plain, url, { javaScriptEnabled })).page.locator('main').innerText();
    expect(text).toMatch(new RegExp(`The run failed[^]*${message}[^]*Force against`));
  }
});
