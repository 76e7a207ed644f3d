import { pathProbe } from '../../src/materials/calibration/probes.ts';
import { hillFromRValues } from '../../src/materials/yield-surfaces.ts';
import { device, platform } from './devices.ts';

export const benchOf = async (kind) => ({ device: await device(kind), shaders: platform.shaders });

// AA2090-T3, as in Younas, Chalal and Abed-Meraim (2020); Yld2000-2d as in Barlat et al. (2003).
export const SURFACES = {
  hill48: hillFromRValues(0.2115, 1.5769, 0.6923),
  yld91: { type: 'yld91', exponent: 8, c1: 1.0674, c2: 0.8559, c3: 1.1296, xy: 1.297, yz: 1, xz: 1 },
  yld2000: { type: 'yld2000', exponent: 8, alpha: [0.4865, 1.3783, 0.7536, 1.0246, 1.0363, 0.9036, 1.2321, 1.4858] },
  yld2004: {
    type: 'yld2004',
    exponent: 8,
    first: {
      c12: -0.069888,
      c13: 0.936408,
      c21: 0.079143,
      c23: 1.00306,
      c31: 0.524741,
      c32: 1.36318,
      xy: 0.954322,
      xz: 1.06906,
      yz: 1.02377,
    },
    second: {
      c12: 0.981171,
      c13: 0.476741,
      c21: 0.575316,
      c23: 0.866827,
      c31: 1.14501,
      c32: -0.079294,
      xy: 1.40462,
      xz: 1.1471,
      yz: 1.05166,
    },
  },
};

// Yoon et al. (2006).
export const MEASURED = {
  angles: [0, 15, 30, 45, 60, 75, 90],
  r: [0.2115, 0.3269, 0.6923, 1.5769, 1.0385, 0.5384, 0.6923],
  stressRatio: [1, 0.9605, 0.9102, 0.8114, 0.8096, 0.8815, 0.9102],
  biaxial: { stressRatio: 1.035, r: 0.67 },
};

export const contract = (a, b) => a.reduce((sum, value, k) => sum + (k < 3 ? 1 : 2) * value * b[k], 0);

/** Stretches at constant volume along x, by each of `strains` in turn. The stress is that of the uniaxial test. */
export async function uniaxial(kind, material, strains, { step = 1e-4, rate = 1 } = {}) {
  const increments = strains.flatMap((strain) => {
    const count = Math.round(Math.abs(strain) / step);
    return Array(count).fill({
      strain: [1, -0.5, -0.5, 0, 0, 0].map((part) => (part * strain) / count),
      duration: step / rate,
    });
  });
  const [states] = await (await pathProbe(await benchOf(kind), material, increments))([material]);
  return states.map((state) => ({ stress: 1.5 * state[0], plasticStrain: state[6], converged: state[7] }));
}
