import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { check, InputError, run } from '../../../src/index.ts';
import { readScenario } from '../../../src/platform/files.ts';
import { nodePlatform } from '../../../src/platform/node.ts';
import { findingsOf, verdictOf } from '../../../src/output/report/findings.ts';
import { unpack } from '../../../src/output/report/packing.ts';
import { ToolTracker } from '../../../src/output/report/tool-shapes.ts';
import { makePlan } from '../../../src/run/plan.ts';
import { CUP, QUICK, scratchFolder } from '../../support/scenarios.ts';

const scenesOf = (html) => JSON.parse(/id="scenes">([^<]*)/.exec(html)[1]);
const textOf = (html) =>
  /<main[^]*<\/main>/
    .exec(html)[0]
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ');

async function reportOf(set) {
  const out = scratchFolder();
  const { summary } = await run(CUP, { set, out, threads: 1 });
  const html = readFileSync(join(out, 'report.html'), 'utf8');
  return { summary, html, text: textOf(html), scene: scenesOf(html)[0] };
}

test("a report has the summary's figures, the part with its thickness, and the springback", async () => {
  const { summary, html, text, scene } = await reportOf([
    ...[...QUICK, 'blank.thicknessPoints=3', 'blank.elementSize=9', 'stages.1={type: springback}'],
    'measures.back={type: springback}',
    'reference=[{name: Force, of: tools.punch.peakForce, low: 1 kN, high: 2 kN, source: A guess}]',
  ]);
  const { thickness, measures, tools } = summary;
  expect(text).toContain(`Thinning – ${(100 * (1 - thickness.min / 1.6)).toFixed(1)} % at most`);
  expect(text).toContain(`${Number(measures.back.largest.toPrecision(3))} mm at most`);
  expect(text).toContain(`Force ${Number((tools.punch.peakForce / 1000).toPrecision(4))} kN ✕ missed 1 kN to 2 kN`);
  expect(html).toContain('<title>A guess: 1 to 2</title>');
  expect(text).toMatch(/Changed with --set .* Scenario: cup-aa2090-hill48.yaml # A cyl.* Made by Presswork \d/);

  const [blank, formed, released] = [0, -2, -1].map((i) => scene.frames.at(i));
  expect(scene.mirrors).toEqual([0, 1]);
  expect(unpack(blank.directors)[2]).toBeCloseTo(0.8, 3);
  expect(formed.shifts[0][2]).toBeCloseTo(-20, 3);
  expect(released.shifts).toEqual([null, null, null]);
  expect(released.overlay.points.min).toBeCloseTo(formed.points.min, 4);
  const shown = unpack(released.fields.find(({ name }) => name === 'Thickness').values);
  expect(Math.min(...shown)).toBeCloseTo(thickness.min, 3);
});

test('a failed run gets its report, with the place marked and no verdict on the part', async () => {
  const { summary, text, scene } = await reportOf([...QUICK, 'stages.0={type: form, move: {holder: 3}}']);
  expect(text).toContain(`The run failed. There is no verdict on the part. Element ${summary.failure.element} at`);
  expect(scene.frames.at(-1).marks).toEqual([{ label: 'The run failed here', position: summary.failure.position }]);
});

const SOUND = { verdict: 'safe', defects: {}, references: [], measures: {}, thickness: { min: 1, max: 1 } };

test.each(['suspect', 'failed', 'interrupted'])('nothing reads as good news in a run that is %s', (status) => {
  const figures = { ...SOUND, status };
  const tones = [verdictOf(figures), ...findingsOf(figures, { limitShare: 0.3 })].map(({ tone }) => tone);
  expect(tones).not.toContain('good');
});

test('ridges that form no train of waves are named, with their height', () => {
  const figures = { ...SOUND, status: 'suspect', measures: { flange: { type: 'wrinkles', heights: [0.4, 2.5] } } };
  const finding = findingsOf(figures, {}).find(({ answer }) => answer === 'Single ridges');
  expect(finding).toMatchObject({ tone: 'caution', detail: expect.stringContaining('2.5') });
});

test('a tool is shown where its path has led it', async () => {
  const path = 'stages=[{type: form, move: {punch: 2}}, {type: form, path: {punch: [[0, 0, -5], [4, 0, -5]]}}]';
  const scenario = readScenario(CUP, ['blank.symmetry=half', 'blank.elementSize=20', path]);
  const tracker = new ToolTracker((await makePlan(nodePlatform(), scenario, { threads: 1 })).setup);
  const punchAt = (stage, punch) => tracker.shiftsAt({ stage, travel: { punch } })[0];
  expect([punchAt(0, 2), punchAt(1, 3), punchAt(1, 8)]).toEqual([
    [0, 0, -2],
    [0, 0, -3],
    [3, 0, -5],
  ]);
});

test('check draws the set-up, with a drawbead on the die, and replaces only its own pictures', async () => {
  const [page, drawing, mine] = ['a.html', 'a.svg', 'mine.html'].map((name) => join(scratchFolder(), name));
  const set = [...QUICK, 'drawbeads.bead={line: [[70, -10], [70, 10]], restraint: 50}'];
  for (const picture of [page, page, drawing, drawing]) await check(CUP, { set, picture });
  const [{ frames, tools, lines }] = scenesOf(readFileSync(page, 'utf8'));
  expect(tools.map(({ name }) => name)).toEqual(['punch', 'die', 'holder']);
  expect(frames.map(({ shifts }) => shifts[0][2])).toEqual([0, -20]);
  expect(lines).toMatchObject([{ name: 'bead', tool: 1 }]);
  expect(lines[0].points.at(-1)).toEqual([70, 10, expect.closeTo(0.8, 9)]);
  expect(readFileSync(drawing, 'utf8')).toMatch(/^<svg[^]*Section at y = 0[^]*data-series="die" d="M/);

  writeFileSync(mine, 'mine');
  await expect(check(CUP, { set, picture: mine })).rejects.toThrow(/exists already/);
  await expect(check(CUP, { picture: 'a.png' })).rejects.toThrow(InputError);
  expect(readFileSync(mine, 'utf8')).toBe('mine');
});
