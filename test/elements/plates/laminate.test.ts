import fc from 'fast-check';
import { expect, test } from 'vitest';
import { laminate } from '../../../src/api/laminate.ts';
import { InputError } from '../../../src/formats/input-error.ts';
import { layupAngles } from '../../../src/formats/layup.ts';
import { expectNear, PLY } from './models.ts';

const STRENGTH = 'strength: { Xt: 1500, Xc: 1200, Yt: 40, Yc: 200, S: 68 }';
const stack = (layup, thickness, more = '', ply = PLY) =>
  laminate({
    text: `plies: { tape: { ${ply} } }\nlayers: [{ ply: tape, thickness: ${thickness}, layup: "${layup}" }]\n${more}`,
  });
const anglesOf = (text) =>
  layupAngles(text, (message) => {
    throw new InputError(message);
  });
const anyAngles = fc.array(fc.integer({ min: -90, max: 90 }), { minLength: 1, maxLength: 6 });
const QUICK = { seed: 1, numRuns: 30 };

test.each([
  ['[0/45/-45/90]s', [0, 45, -45, 90, 90, -45, 45, 0]],
  ['[0/±45/90_2]', [0, 45, -45, 90, 90]],
  ['[0₂/−30°]T', [0, 0, -30]],
  ['[0/90]2s', [0, 90, 0, 90, 90, 0, 90, 0]],
  ['[0/90]s2', [0, 90, 90, 0, 0, 90, 90, 0]],
  ['[ (+-45)2 / -/+22.5 ]', [45, -45, 45, -45, -22.5, 22.5]],
  ['0/90', [0, 90]],
])('reads %s', (text, angles) => expect(anglesOf(text)).toEqual(angles));

test.each([
  '',
  '[]s',
  '[0/90',
  '[0/90)',
  '[0,90]',
  '[0//90]',
  '[02/90]',
  '[0/902]',
  '[4 5]',
  '[0]0',
  '[0]9999',
  '[0/90̄]s',
])('refuses the layup "%s"', (text) => expect(() => anglesOf(text)).toThrow(InputError));

test('any text is a layup or is refused', () => {
  const unit = fc.constantFrom(...'[]()/±-_s0459.');
  const isHandled = (text) => {
    try {
      return anglesOf(text).every(Number.isFinite);
    } catch (error) {
      return error instanceof InputError;
    }
  };
  fc.assert(fc.property(fc.string({ unit }), isHandled), { seed: 1, numRuns: 500 });
});

test('cross-ply stacks have the stiffness of lamination theory', () => {
  const { A, D, H } = stack('[0/90/0]', 1 / 3);
  const found = [A, D].flatMap((rows) => [rows[0][0], rows[1][1], rows[0][1], rows[2][2]]).concat(H[0][0], H[1][1]);
  [17.043, 9.0226, 0.25063, 0.5, 2.0143, 0.1578, 0.020886, 0.041667, 0.22797, 0.26727].forEach((value, i) =>
    expectNear(found[i], value, 1e-4),
  );
  const two = stack('[0/90]', 0.5);
  [two.B[0][0], -two.B[1][1]].forEach((value) => expectNear(value, -3.0075, 1e-4));
  [two.H[0][0], two.H[1][1]].forEach((value) => expectNear(value, 0.29753, 1e-4));
});

test('one ply has five sixths of its shear stiffness, and a parabola of shear stress', () => {
  const { H, response } = stack('30', 2, 'load: { V: [4, 0] }');
  expectNear(H[0][0], (5 / 6) * 2 * (0.75 * 0.5 + 0.25 * 0.2), 1e-12);
  expectNear(response.interlaminarShear, (1.5 * 4) / 2, 1e-12);
});

test('in any stack, interlaminar shear vanishes on both faces and sums to the shear force', () => {
  const check = (angles) => {
    const { plies } = stack(angles.join('/'), 0.25, 'load: { V: [3, -2] }').response;
    [3, -2].forEach((force, k) => {
      const levels = plies.map(({ interlaminarShear }) => interlaminarShear.map((stress) => stress[k]));
      expect(levels[0][0]).toBeCloseTo(0, 10);
      expect(levels.at(-1)[2]).toBeCloseTo(0, 10);
      expectNear(
        levels.reduce((total, [a, b, c]) => total + (0.25 * (a + 4 * b + c)) / 6, 0),
        force,
        1e-10,
      );
    });
  };
  fc.assert(fc.property(anyAngles, check), QUICK);
});

test('a symmetric stack has no coupling', () => {
  const check = (angles) =>
    stack(`[${angles.join('/')}]s`, 0.1)
      .B.flat()
      .every((value) => Math.abs(value) < 1e-12);
  fc.assert(fc.property(anyAngles, check), QUICK);
});

test.each([
  ['max-stress', 0.6368, 1 / 0.6368],
  ['tsai-hill', 0.7978, 0.7978 ** -0.5],
])('%s of a ply that is pulled off its axis', (criterion, index, reserve) => {
  const { response, firstPlyFailure } = stack(
    '30',
    1,
    `criterion: ${criterion}\nload: { N: [100, 0, 0] }`,
    `${PLY}, ${STRENGTH}`,
  );
  [75, 25, -43.3].forEach((stress, k) => expectNear(response.plies[0].stress[1][k], stress, 1e-4));
  expectNear(response.failure.index, index, 1e-4);
  expectNear(response.failure.reserveFactor, reserve, 1e-4);
  expectNear(firstPlyFailure[0].value, 100 * reserve, 1e-4);
  expect(response.failure.mode).toBe('shear');
});

test('a cross-ply cracks in its 90° plies first, and compression takes the other strengths', () => {
  const [pull] = stack('[0/90]s', 1, 'criterion: max-stress', `${PLY}, ${STRENGTH}`).firstPlyFailure;
  expect(pull).toMatchObject({ resultant: 'Nxx', ply: 2, mode: 'transverse tension' });
  const limits = stack('0', 1, '', `${PLY}, ${STRENGTH}`).firstPlyFailure.map(({ value }) => Math.round(value));
  expect(limits.slice(0, 7)).toEqual([1500, -1200, 40, -200, 68, -68, 1200 / 6]);
});

test("a cross-ply strip without Poisson's effect curls as Timoshenko's (1925) thermostat", () => {
  const ply = 'E1: 25, E2: 1, nu12: 0, G12: 0.5, expansion: [1e-6, 31 ppm/K]';
  const { curvature } = stack('[0/90]', 0.5, 'load: { temperature: { change: -100 } }', ply).response;
  const expected = (24 * 30e-6 * -100) / (14 + 25 + 1 / 25);
  expectNear(curvature[0], expected, 1e-10);
  expectNear(curvature[1], -expected, 1e-10);
});

test.each([
  [() => stack('0', 1, '', 'E1: 1, E2: 25, nu12: 0.25, G12: 1'), /laminate:1: plies.tape: .*not positive definite/],
  [() => stack('[]', 1), /laminate:2: layers.0.layup: is an empty stack/],
  [
    () => laminate({ text: `plies: { tape: { ${PLY} } }\nlayers: []` }),
    /laminate:2: layers: expected a list of at least 1/,
  ],
  [() => stack('0', 1, 'criterion: tsai-hill'), /plies.tape.strength: is missing/],
  [() => stack('0', 1, 'load: { temperature: { change: 1 } }'), /plies.tape.expansion: is missing/],
  [() => stack('0', 1, 'load: { temperature: { top: 1 } }', `${PLY}, expansion: [0, 0]`), /both top and bottom/],
])('refuses bad stack %#', (run, message) => expect(run).toThrow(message));
