import { ELEMENTS } from '../../../src/elements/catalogue.ts';
import { composite } from '../../../src/materials/composite.ts';
import { laidUp } from '../../../src/sheet/lay-up.ts';
import { flatSheet } from '../../../src/sheet/sheet.ts';
import { platform } from '../../support/devices.ts';

export const COMPOSITE_ELEMENTS = { q1sts: ELEMENTS.q1sts.composite, sb7: ELEMENTS.sb7.composite };
export const THICKNESS = 0.3;
export const MEMBRANE_CROSS = { type: 'cross', eta0: 0.4, etaInfinity: 0, m: 50.9773, n: 0.4655 };
export const BENDING_CROSS = { type: 'cross', eta0: 500, etaInfinity: 0, m: 41.7412, n: 0.6877 };

export const cross = ({ eta0, etaInfinity, m, n }, rate) =>
  etaInfinity + (eta0 - etaInfinity) / (1 + m * rate ** (1 - n));

/** The PP-GF tape without its viscosities. */
export function ply(changes = {}) {
  return composite({
    density: 1.5e-9,
    thickness: THICKNESS,
    fibreAngle: 0,
    membrane: { type: 'tape', fibreModulus: 1000, matrixModulus: 0.0147, transverseShear: 10 },
    bending: { type: 'orthotropic', C11: 75.8971, C22: 0.758971, C44: 0.3794855 },
    compaction: { type: 'exponential', a: 5.58e-4, c: 24.16 },
    ...changes,
  });
}

export function plySheet(mesh, material = ply(), imperfection = 0, element = COMPOSITE_ELEMENTS.q1sts) {
  return laidUp(flatSheet(platform.shaders, mesh, THICKNESS, { element, material, points: 5 }), imperfection);
}

/** By the midpoint rule. */
export function meanOf(valueAt, from, to, count = 400) {
  let total = 0;
  for (let i = 0; i < count; i++) total += valueAt(from + ((i + 0.5) * (to - from)) / count);
  return total / count;
}
