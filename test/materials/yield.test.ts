import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { normalProbe, pathProbe } from '../../src/materials/calibration/probes.ts';
import { figuresOf, unitStress } from '../../src/materials/calibration/yield-fit.ts';
import { hillFromStressRatios } from '../../src/materials/yield-surfaces.ts';
import { benchOf, contract, MEASURED, SURFACES } from '../support/materials.ts';
import { aluminium, relativeError, SWIFT } from '../support/specimens.ts';

const LOADINGS = [...MEASURED.angles, 'biaxial'];
const GENERAL = [100, -50, 20, 30, 10, -40];

// Computed apart from this code, from the eigenvalues. The normals have engineering shears, in the order xy, yz, xz.
const EXPECTED = {
  hill48: {
    stressRatio: [1, 0.9406, 0.8566, 0.8487, 0.9639, 1.256, 1.5308, 0.9633],
    r: [0.2115, 0.4363, 0.9982, 1.5769, 1.7216, 1.1816, 0.6923, 0.3055],
    general: [139.91, 0.6591, -0.3133, -0.3458, 0.9598, 0.2144, -0.8577],
  },
  yld91: {
    stressRatio: [1.0001, 0.9458, 0.8557, 0.8111, 0.8266, 0.879, 0.91, 1.0351],
    r: [2.6907, 3.2252, 3.9919, 3.7049, 2.5693, 1.5513, 1.1846, 2.2619],
    general: [180.198, 0.7529, -0.868, 0.1151, 0.963, 0.233, -0.6997],
  },
  yld2000: {
    stressRatio: [1, 0.9568, 0.8671, 0.811, 0.8206, 0.8753, 0.91, 1.035],
    r: [0.211, 0.406, 1.0649, 1.5797, 1.3496, 0.8876, 0.6919, 0.6699],
    general: [161.672, 0.5828, -0.7841, 0.2012, 0.9538, 0.1856, -0.7422],
  },
  yld2004: {
    stressRatio: [1.0007, 0.954, 0.9045, 0.8176, 0.8201, 0.8915, 0.9064, 1.0274],
    r: [0.2451, 0.2703, 0.7429, 1.5445, 1.0652, 0.5573, 0.6849, 0.6747],
    general: [166.054, 0.6251, -0.72, 0.0948, 0.4137, 0.4099, -1.2285],
  },
};

async function normalsOf(kind, surface, stresses) {
  return (await (await normalProbe(await benchOf(kind), surface, stresses))([surface]))[0];
}

const tensors = (seed, count, size) =>
  fc
    .sample(fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 6, maxLength: 6 }), {
      seed,
      numRuns: count,
      unbiased: true,
    })
    .map((tensor) => tensor.map((value) => (size * value) / Math.sqrt(contract(tensor, tensor))));

describe.each(Object.keys(SURFACES))('%s', (name) => {
  const surface = SURFACES[name];

  test.each(['f64', 'f32', 'gpu'])('meets the test values (%s)', async (kind) => {
    const [general, ...normals] = await normalsOf(kind, surface, [GENERAL, ...LOADINGS.map(unitStress)]);
    LOADINGS.forEach((loading, i) => {
      const { stressRatio, r } = figuresOf(loading, normals[i]);
      expect(Math.abs(stressRatio - EXPECTED[name].stressRatio[i])).toBeLessThan(2e-4);
      expect(Math.abs(r - EXPECTED[name].r[i])).toBeLessThan(2e-4);
    });
    const [size, ...normal] = EXPECTED[name].general;
    expect(relativeError(contract(general, GENERAL), size)).toBeLessThan(1e-5);
    general.forEach((value, k) => expect(Math.abs((k < 3 ? 1 : 2) * value - normal[k])).toBeLessThan(2e-4));
  });

  test('its normal is the gradient of its equivalent stress', async () => {
    const [points, directions] = [tensors(1, 50, 300), tensors(2, 50, 1e-3)];
    const stresses = points.flatMap((point, i) =>
      [0, 1, -1].map((sign) => point.map((value, k) => value + sign * directions[i][k])),
    );
    const normals = await normalsOf('f64', surface, stresses);
    directions.forEach((direction, i) => {
      const [ahead, behind] = [1, 2].map((k) => contract(normals[3 * i + k], stresses[3 * i + k]));
      expect((ahead - behind) / 2e-3).toBeCloseTo(contract(normals[3 * i], direction) / 1e-3, 7);
    });
  });

  test('a pure pressure gives a finite normal', async () => {
    expect(
      (
        await normalsOf('f32', surface, [
          [0, 0, 0, 0, 0, 0],
          [500, 500, 500, 0, 0, 0],
        ])
      )
        .flat()
        .every(Number.isFinite),
    ).toBe(true);
  });

  // A run whose element strains by more than about a half in one step has diverged.
  test.each([1e-4, 1e-3, 0.02, 0.5])(
    'the stress returns to the surface after random strain steps of %f (f32)',
    async (size) => {
      const material = aluminium({ yield: surface });
      const deviators = tensors(3, 200, size).map(([xx, yy, , ...shears]) => [xx, yy, -xx - yy, ...shears]);
      const strains = [[0.01, -0.005, -0.005, 0, 0, 0], ...deviators];
      const [states] = await (
        await pathProbe(
          await benchOf('f32'),
          material,
          strains.map((strain) => ({ strain, duration: 1 })),
        )
      )([material]);
      const normals = await normalsOf(
        'f64',
        surface,
        states.map((state) => state.slice(0, 6)),
      );
      states.forEach((state, i) => {
        expect(state[7]).toBe(1);
        const share = contract(normals[i], state) / (SWIFT.K * (SWIFT.e0 + state[6]) ** SWIFT.n);
        expect(share).toBeLessThan(1.001);
        if (state[6] > (states[i - 1]?.[6] ?? 0)) expect(share).toBeGreaterThan(0.999);
      });
    },
  );
});

test('Hill48 from stress ratios returns them', async () => {
  const normals = await normalsOf('f64', hillFromStressRatios(0.9, 1.1, 1.05), [0, 45, 90, 'biaxial'].map(unitStress));
  [0, 45, 90, 'biaxial'].forEach((loading, i) =>
    expect(figuresOf(loading, normals[i]).stressRatio).toBeCloseTo([1, 0.9, 1.1, 1.05][i], 12),
  );
});

test('a return that does not converge says so', async () => {
  const material = aluminium({ hardening: { ...SWIFT, K: NaN } });
  const [[state]] = await (
    await pathProbe(await benchOf('f64'), material, [{ strain: [0.1, -0.1, 0, 0, 0, 0], duration: 1 }])
  )([material]);
  expect(state[7]).toBe(0);
});
