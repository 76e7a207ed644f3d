import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../../src/geometry/lists.ts';
import { cutSegments, mirrorImages } from '../../../src/output/report/cut.ts';
import { pageHtml } from '../../../src/output/report/document.ts';
import { pack, unpack } from '../../../src/output/report/packing.ts';
import { AREA, plotSvg } from '../../../src/output/report/plot.ts';
import { FrameStore, packFrame } from '../../../src/output/report/scene.ts';
import { thinned } from '../../../src/output/report/tool-shapes.ts';
import { colourAt } from '../../../src/output/report/viewer/colours.ts';

const ASSETS = { script: '', style: '', version: '1' };
const SQUARE = { label: '', points: [0, 0, 0, 2, 0, 0, 2, 2, 1, 0, 2, 1], quads: [0, 1, 2, 3], fields: [] };
const seeded = { seed: 6, numRuns: 100 };

test('packing keeps each value within its bits, and whole numbers exactly', () => {
  const values = fc.array(fc.oneof(fc.double({ min: -3000, max: 3000, noNaN: true }), fc.constantFrom(0, NaN)));
  const rounds = fc.property(values, fc.integer({ min: 1, max: 4 }), (list, stride) => {
    const packed = pack(list, stride, 13);
    const allowed = (packed.max - packed.min) / 2 ** 13 + 2e-7 * Math.max(-packed.min, packed.max) + 1e-30;
    unpack(packed).forEach((value, i) => {
      if (Number.isNaN(list[i]) || list[i] === 0) expect(value).toBe(list[i] + 0);
      else expect(Math.abs(value - list[i])).toBeLessThanOrEqual(allowed);
    });
  });
  const keeps = fc.property(fc.array(fc.nat(16e6)), (list) => void expect([...unpack(pack(list, 4))]).toEqual(list));
  fc.assert(rounds, seeded);
  fc.assert(keeps, seeded);
  expect([...unpack(pack(range(10_000), 1))]).toEqual(range(10_000));
});

test('no text, wherever it stands, changes the tags of a page', () => {
  const tagsOf = (text) => {
    const axis = { label: text };
    const page = {
      ...{ title: text, verdict: { tone: 'good', text }, warnings: [text], listings: [{ name: text, text }] },
      findings: [{ topic: text, tone: 'bad', answer: text, detail: text }],
      scenes: [{ name: text, mirrors: [], frames: [packFrame({ ...SQUARE, label: text })] }],
      tables: [{ title: text, columns: [text], rows: [[text, { text, tone: 'good' }]] }],
      plots: [
        {
          ...{ title: text, x: axis, y: axis, note: text, bands: [{ name: text, low: 0, high: 1 }] },
          series: [{ name: text, x: [0, 1], y: [0, 1] }],
        },
      ],
    };
    const html = pageHtml(page, ASSETS);
    const [data, scenes] = /id="scenes">([^<]*)/.exec(html);
    expect(JSON.parse(scenes)[0].name).toBe(text);
    return html.replace(data, '').match(/<\/?\w*|["'>]/g);
  };
  const pieces = fc.constantFrom('</script>', '<!--', '"', "'", '<b>', '&lt;', '$&', ' ', 'θ', '\u2028');
  const plain = tagsOf('a');
  fc.assert(
    fc.property(fc.array(pieces), (text) => void expect(tagsOf(text.join(''))).toEqual(plain)),
    seeded,
  );
});

test('a plot puts a point where its axes say, and breaks a line at a gap', () => {
  const series = [{ name: 'a', x: [0, 5, 6, 10], y: [0, 100, NaN, 400] }];
  const { text } = plotSvg({
    title: '',
    x: { label: '', range: [0, 10] },
    y: { label: '', range: [0, 400] },
    series,
  }).svg;
  const { left, right, top, bottom } = AREA;
  const [, path] = /data-series="a" d="([^"]*)"/.exec(text);
  expect(path.match(/[ML]/g)).toEqual(['M', 'L', 'M']);
  expect(path.match(/[\d.]+/g).map(Number)).toEqual([
    left,
    bottom,
    (left + right) / 2,
    0.75 * bottom + top / 4,
    right,
    top,
  ]);
});

test.each([[[]], [[3]], [[0, 0]], [[NaN]], [[1e-12, 2e-12]], [[1e9, 1e9 + 1]]])('a plot of %j has axes', (y) => {
  const { text } = plotSvg({ title: '', x: { label: '' }, y: { label: '' }, series: [{ name: '', x: y, y }] }).svg;
  expect(text).not.toMatch(/NaN|Infinity/);
  expect(text.match(/text-anchor="end"/g).length).toBeGreaterThan(2);
});

/** CIE 1976 L*a*b* of an sRGB colour. */
function lab(rgb) {
  const [r, g, b] = rgb.map((value) => (value > 10.3 ? ((value / 255 + 0.055) / 1.055) ** 2.4 : value / 3294.6));
  const [x, y, z] = [
    (0.4124 * r + 0.3576 * g + 0.1805 * b) / 0.9505,
    0.2126 * r + 0.7152 * g + 0.0722 * b,
    (0.0193 * r + 0.1192 * g + 0.9505 * b) / 1.089,
  ].map(Math.cbrt);
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

test('the lightness of the colours rises evenly, and falls alike to both sides of zero', () => {
  const lightness = (style, limits, share) => lab(colourAt(style, limits, share))[0];
  const mean = (lightness({}, [0, 1], 1) - lightness({}, [0, 1], 0)) / 16;
  for (const i of range(16))
    expect(Math.abs((lightness({}, [0, 1], (i + 1) / 16) - lightness({}, [0, 1], i / 16)) / mean - 1)).toBeLessThan(
      0.15,
    );
  const signed = (value) => lightness({ isSigned: true }, [-10, 30], (value + 10) / 40);
  expect(signed(0)).toBeGreaterThan(signed(5));
  expect(signed(5)).toBeGreaterThan(signed(10));
  expect(Math.abs(signed(-10) - signed(10))).toBeLessThan(2);
});

test('a cut meets a mirror image where that lies', () => {
  expect(mirrorImages([0, 1])).toHaveLength(4);
  const plane = { normal: [0, 1, 0], level: -1 };
  expect(cutSegments(SQUARE, plane, [1, 1, 1], [0, 0, 0])).toEqual([]);
  expect(cutSegments(SQUARE, plane, [1, -1, 1], [0, 0, 5])).toEqual([
    [2, -1, 5.5],
    [0, -1, 5.5],
  ]);
});

test('frames that outgrow the page are dropped evenly, but not the first, the last or a key frame', () => {
  const frame = packFrame(SQUARE);
  const store = new FrameStore(8.5 * (frame.points.data.length + frame.quads.data.length));
  for (const number of range(41)) {
    store.add({ frame, number });
    if (number === 13) store.keepLatest();
  }
  const kept = store.items.map(({ number }) => number);
  expect(kept).toHaveLength(8);
  expect(kept).toEqual(expect.arrayContaining([0, 13, 40]));
  expect(Math.max(...kept.slice(1).map((number, i) => number - kept[i]))).toBeLessThanOrEqual((2 * 40) / 7);
});

test('a thinned tool keeps its shape', () => {
  const n = 120;
  const height = (x, y) => Math.sqrt(100 ** 2 - x * x - y * y);
  const vertices = range(n * n)
    .map((i) => [i % n, Math.floor(i / n)].map((k) => k / 2 - 30))
    .map(([x, y]) => [x, y, height(x, y)]);
  const triangles = range(n * (n - 1))
    .filter((i) => i % n < n - 1)
    .flatMap((i) => [{ vertices: [i, i + 1, i + n] }, { vertices: [i + 1, i + n + 1, i + n] }]);
  const { points, quads } = thinned({ vertices, triangles }, 3000);
  expect(quads.length / 4).toBeLessThanOrEqual(3000);
  expect(quads.length / 4).toBeGreaterThan(1000);
  for (let i = 0; i < points.length; i += 3) expect(Math.hypot(...points.slice(i, i + 3))).toBeCloseTo(100, 1);
});
