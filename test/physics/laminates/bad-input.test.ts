import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check, checkStructure, InputError } from '../../../src/index.ts';

const [HOT, PULLED] = ['laminate-cooling', 'ply-pull-out'].map((name) =>
  readFileSync(`scenarios/${name}.yaml`, 'utf8'),
);
const without = (text, pattern) => text.replace(pattern, '');
const plies = (second) => `blank.plies=[0, { fibreAngle: 90, ${second} }]`;

test.each([
  [HOT, [plies('z: 0.3')], /blank\.plies\.1\.z: ply 2 overlaps ply 1 by 0\.2 mm.*at least 0\.5/],
  [HOT, [plies('z: 0.6')], /plies\.1\.z: ply 2 reaches 0\.1 mm above the stack/],
  [HOT, [plies('thickness: 2')], /ply 1 is left no room/],
  [
    HOT,
    ['blank.plies=[{ fibreAngle: 0, thickness: 0.3 }, { fibreAngle: 0, thickness: 0.3 }]'],
    /1\.4 mm more than the plies/,
  ],
  [HOT, [plies('material: PP-GF-tape')], /plies\.1\.material\.thermal: for ply 2, is missing/],
  [HOT, [plies('material: AA2090-T3')], /for ply 2, is for composites/],
  [HOT, ['blank.plies="[0/45]s"'], /blank\.symmetry: for ply 2, fibres at 45°/],
  [HOT, ['blank.plies="[0/90"'], /blank\.plies: lacks a "\]"/],
  [HOT, ['blank.plies="[0]"'], /is one ply/],
  [HOT, ['blank.fibreAngle=90'], /each ply has its own/],
  [HOT, ['blank.temperature=260'], /blank\.temperature: for ply 1, lies outside viscosityShift\.range, 20 to 240/],
  [HOT, ['blank.temperature=473 K'], /"K" is not a unit of temperature/],
  [HOT, ['material.freezing={ liquid: 210, solid: 190 }'], /for ply 1, is not above freezing\.liquid/],
  [HOT, ['material.freezing={ liquid: 110, solid: 130 }'], /freezing\.solid: for ply 1, must lie below liquid/],
  [HOT, ['material.viscosityShift={ type: wlf, reference: 190, C1: 4, C2: 100, range: [20, 240] }'], /pole at 90 °C/],
  [without(HOT, /^ {2}thermal.*\n/m), [], /material\.thermal: for ply 1, is missing/],
  [without(HOT, /^ {2}viscosityShift.*\n/m), [], /material\.viscosityShift: for ply 1, is missing/],
  [without(HOT, /^ {2}bonding.*\n/m), [], /material\.bonding: for ply 1, is missing/],
  [without(HOT, /^air.*\n/m), [], /air: is missing/],
  [without(HOT, ', temperature: 40'), [], /tools\.upper\.temperature: is missing/],
  [without(HOT, ', conductance: 20000'), [], /plyContact\.conductance: is missing/],
  [without(HOT, /^plyContact.*\n/m), [], /plyContact: is missing/],
  [without(HOT, /^ {2}plies: \[.*\n/m), [], /plyContact: needs a stack/],
  [without(HOT, /^ {2}temperature.*\n/m), [], /air: needs the temperature of the blank/],
  [HOT, ['stages.0.pressure={ uper: 1 }'], /stages\.0\.pressure\.uper: there is no tool "uper"\. Did you mean "upper"/],
  [HOT, ['stages.0.pressure={ upper: 1 }', 'stages.0.force={ upper: 1 }'], /also has a force/],
  [HOT, ['stages.0={ type: form, move: { upper: 1.5 }, duration: 1 }'], /to 0\.5 mm.*reaches only 0\.55/],
  [HOT, ['stages.0={ type: form, pressure: { face: top, value: 1 }, duration: 1 }'], /cannot act on a stack/],
  [HOT, ['measures.rim={ type: draw-in, ply: 3 }'], /numbered 1 to 2/],
  [PULLED, ['supports.grip.plies=[4]'], /supports\.grip\.plies\.0: the plies are numbered 1 to 3/],
  [PULLED, ['stages.1={ type: consolidate, duration: 1 }'], /stages\.1\.type: needs the temperature/],
  [readFileSync('scenarios/tensile-strip.yaml', 'utf8'), ['blank.temperature=200'], /is for composites/],
])('faulty scenario %# is refused', async (text, set, cause) => {
  const error = await check({ text }, { set, backend: 'cpu' }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(cause);
});

test('a stack cannot go on as a structure', async () => {
  const set = [
    'structure={ plies: { tape: { E1: 28000, E2: 3200, nu12: 0.3, G12: 1400 } }, layers: [{ ply: tape, thickness: 2 }] }',
    'stages.1={ type: modes }',
  ];
  await expect(checkStructure({ text: HOT }, { set })).rejects.toThrow(
    /blank\.plies: structural stages cannot take over/,
  );
});
