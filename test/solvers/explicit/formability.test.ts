import { expect, test } from 'vitest';
import { run } from '../../../src/index.ts';
import { keelerBrazier, limitAt } from '../../../src/materials/limit-curve.ts';
import { principalStrains } from '../../../src/measures/forming-limit.ts';
import { measureSection } from '../../../src/measures/geometry/section.ts';
import { measureDrawIn } from '../../../src/measures/kinds/draw-in.ts';
import { measureFlangeRadius } from '../../../src/measures/kinds/flange-radius.ts';
import { meshBlank } from '../../../src/mesh/generate/structured.ts';
import { nodePairsOf } from '../../../src/sheet/sheet.ts';
import { ELEMENT_NAMES, relativeError, specimen } from '../../support/specimens.ts';

const TORN = 'scenarios/cup-torn.yaml';
const COARSE = 'blank.elementSize=3.5';

test('measures of a disc that is squeezed into an ellipse', () => {
  const mesh = meshBlank({ outline: { type: 'circle', diameter: 100 }, elementSize: [2, 2], symmetry: 'quarter' });
  const positions = nodePairsOf(
    mesh.points.map(([x, y]) => ({ position: [0.9 * x, 0.7 * y, 0], director: [0, 0, 0.6] })),
  );
  const sheet = { ...specimen(mesh, { element: 'q1sts' }), positions };
  expect(measureDrawIn(sheet)).toMatchObject({ x: expect.closeTo(5, 6), y: expect.closeTo(15, 6) });
  const { angles, radii } = measureFlangeRadius(sheet);
  expect(radii[angles.indexOf(225)]).toBeCloseTo(1 / Math.sqrt(0.5 / 45 ** 2 + 0.5 / 35 ** 2), 1);
  const { distance, thickness } = measureSection(sheet, 30);
  expect(distance.at(-1)).toBeCloseTo(50 * Math.hypot(0.9 * Math.sqrt(0.75), 0.35), 1);
  for (const value of thickness) expect(value).toBeCloseTo(1.2, 9);
  for (const strains of principalStrains(sheet))
    expect(strains).toEqual({ major: expect.closeTo(Math.log(0.9), 9), minor: expect.closeTo(Math.log(0.7), 9) });
});

test('the Keeler-Brazier curve', () => {
  const curve = keelerBrazier(0.26, 0.78);
  expect([0, -0.2].map((minor) => limitAt(curve, minor))).toEqual([
    expect.closeTo(0.2951, 4),
    expect.closeTo(0.4951, 4),
  ]);
  expect(limitAt(curve, 0.2)).toBeCloseTo(Math.log(1.3432 + 0.6 * 0.2214), 3);
});

test('a strip crosses a level limit curve at the travel that its strain gives', async () => {
  const limit = (major) => [`material.formingLimit={type: curve, minor: [-0.1, 0], major: [${major}, ${major}]}`];
  const verdictAt = async (major) => (await run('scenarios/tensile-strip.yaml', { set: limit(major) })).summary;
  expect((await verdictAt(0.2)).verdict).toBe('safe');
  expect((await verdictAt(0.11)).verdict).toBe('marginal');
  const set = [
    'stages.0.drive.grip.x=8',
    'tools.ruler={type: round-punch, diameter: 9, noseRadius: 4.5, position: as-given, offset: [0, 0, 99]}',
  ];
  const { summary } = await run('scenarios/tensile-strip.yaml', {
    set: [...limit(0.06), ...set, 'friction=0', 'stages.0.move.ruler=8'],
  });
  expect(summary.verdict).toBe('split');
  expect(relativeError(summary.defects.limitCrossed.travel.ruler, 40 * Math.expm1(0.06))).toBeLessThan(0.05);
});

test.each(ELEMENT_NAMES)('%s: a cup under too much holder force is split, which is an answer', async (element) => {
  const { summary } = await run(TORN, { set: [COARSE, `blank.element=${element}`] });
  const { tear, limitCrossed } = summary.defects;
  expect(summary).toMatchObject({ status: 'ok', verdict: 'split' });
  expect(limitCrossed.travel.punch).toBeLessThanOrEqual(tear.travel.punch);
  expect(summary.tools.punch.travel).toBe(tear.travel.punch);
  expect(tear.travel.punch).toBeLessThan(25);
  // Where the wall leaves the punch's nose.
  expect(Math.abs(Math.hypot(tear.position[0], tear.position[1]) - 28)).toBeLessThan(3);
  expect(summary.measures.strains.elements.split).toBeGreaterThan(0);
});

test('a tear is found without a limit curve too', async () => {
  const { summary } = await run(TORN, { set: [COARSE, 'material.formingLimit={type: none}'] });
  expect([summary.verdict, Object.keys(summary.defects)]).toEqual(['split', ['tear']]);
});

test.each([
  ['20 kN', 'safe'],
  ['0.2 kN', 'wrinkled'],
])('under a holder force of %s that cup is %s', async (force, verdict) => {
  const set = ['blank.elementSize=3', `stages.0.force.holder=${force}`, 'stages.0.move.punch=16'];
  expect((await run(TORN, { set })).summary.verdict).toBe(verdict);
});
