import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readStep } from '../../src/formats/step.ts';
import { boundsOf } from '../../src/geometry/vectors.ts';
import { check, run } from '../../src/index.ts';
import { OPEN, twinsOf } from '../../src/tools/repair/facets.ts';
import { repaired } from '../../src/tools/repair/repair.ts';
import { skinOf } from '../../src/tools/repair/skin.ts';
import { scratchFolder } from '../support/scenarios.ts';

const pathOf = (name) => join(process.env.PRESSWORK_DATA, name);
const DIE = pathOf('step/female-die-solid.step');

const HAT = `
material: DDQ-Numisheet99
blank: { outline: { type: rectangle, length: 160, width: 84 }, thickness: 1, elementSize: 4 }
friction: 0.1
tools:
  punch: { type: mesh, file: ${pathOf('stl/draw-tool-binary.stl')}, side: below, offset: [-40, 3, 0] }
  die: { type: offset, of: punch, distance: 1.2 }
stages:
  - { type: form, move: { die: 30 } }
`;

test('a solid from FreeCAD is closed, and has the box of its vertices', async () => {
  const facets = repaired(skinOf(await readStep({ name: DIE, bytes: readFileSync(DIE) })).facets);
  const { min, max } = boundsOf(facets.points);
  expect(twinsOf(facets)).not.toContain(OPEN);
  expect([...min, ...max]).toEqual([-69.488, -70.0513, 0, 0.512, -0.0513, 20].map((each) => expect.closeTo(each, 3)));
});

test('a STEP file is a tool, unless an entity is missing from it', async () => {
  const checked = (file) =>
    check({ text: HAT }, { set: [`tools.punch={type: mesh, file: ${file}, side: below, offset: [35, 35, 0]}`] });
  expect((await checked(DIE)).tools[0].z).toBeCloseTo(-20.5, 2);
  const damaged = join(scratchFolder(), 'die.step');
  writeFileSync(damaged, readFileSync(DIE, 'latin1').replace(/#500 = [^;]*;/, ''));
  await expect(checked(damaged)).rejects.toThrow(/tools.punch.file: .*is damaged/);
});

test('a blank is drawn over a real punch by a die that is offset from it', async () => {
  const [punch, die] = (await check({ text: HAT })).tools;
  expect(punch.z).toBeLessThan(-0.5);
  const { summary } = await run({ text: HAT }, { set: [`stages.0.move.die=${die.z}`, 'stages.0.steps=30000'] });
  // So coarse and quick a run is suspect for its inertia and its mesh. The contact has to be sound all the same.
  expect(
    summary.warnings.filter((text) => !/Inertia shows|Hourglass energy|too coarse|still swings/.test(text)),
  ).toEqual([]);
  expect(summary.tools.die.travel).toBeCloseTo(die.z, 3);
  expect(summary.tools.die.peakForce).toBeGreaterThan(1000);
});

test("a die's open edge that comes down on the blank is reported", async () => {
  const set = [
    'blank.outline={type: rectangle, length: 24, width: 160}',
    'stages.0.move.die=20',
    'stages.0.steps=2000',
  ];
  const { summary } = await run({ text: HAT }, { set });
  expect(summary.status).not.toBe('ok');
  expect(summary.warnings.join()).toMatch(/"die" cuts through the sheet/);
});
