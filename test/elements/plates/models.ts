import { expect } from 'vitest';
import { runStructure } from '../../../src/api/structure.ts';

/** Pagano's ply. */
export const PLY = 'E1: 25, E2: 1, nu12: 0.25, G12: 0.5, G13: 0.5, G23: 0.2';

/** A quarter of the unit square on hard simple supports, with its centre at the origin. */
const QUARTER = `
  shape: { type: plate, length: 0.5, width: 0.5 }
  supports:
    x0: { where: left, fix: [x] }
    y0: { where: front, fix: [y] }
    x1: { where: right, fix: [z], fixTilt: [y] }
    y1: { where: back, fix: [z], fixTilt: [x] }
  probes: { centre: { near: [0, 0, 0] } }`;

/** With D = 1 and ρ = 1e-9, under a pressure of 1. */
export const navier = (h) => `
material: { elastic: { E: ${10.92 / h ** 3}, nu: 0.3 }, density: 1e-9 t/mm3 }
structure:${QUARTER}
  thickness: ${h}
  loads: { pressure: { type: pressure, face: bottom, value: 1, follows: false } }
stages: [{ type: static }]
`;

/** @param values for \`--set\`, with "structure." left out before all but the stages and the material */
export const settings = (values) =>
  Object.entries(values).map(
    ([key, value]) =>
      `${/^(stages|material\b)/.test(key) ? '' : 'structure.'}${key}=${typeof value === 'string' ? value : JSON.stringify(value)}`,
  );

export async function solved(text, values = {}) {
  const { summary } = await runStructure({ text }, { set: settings(values), threads: 1 });
  expect(summary.failure).toBeUndefined();
  return summary.stages;
}

export function expectNear(value, expected, share) {
  expect(Math.abs(value / expected - 1), `${value} against ${expected}`).toBeLessThan(share);
}

/**
 * Pagano's plate of span 1, under sin · sin, which is cos · cos from the centre. It acts at the nodes of linear elements;
 * on quadratic ones it is even in each cell, with the same first harmonic.
 */
export function pagano(slenderness, divisions, element) {
  const [step, onCells] = [0.5 / divisions, element.startsWith('coque3d')];
  const angle = Math.PI * step;
  const share = (i) =>
    onCells
      ? (Math.cos(angle * (i + 0.5)) * angle) / 2 / Math.sin(angle / 2)
      : Math.cos(angle * i) * step * (i === 0 ? 0.5 : 1);
  const extent = (i) => (onCells ? `[${i * step}, ${(i + 1) * step}]` : i * step);
  const loads = Array.from({ length: divisions ** 2 }, (_, k) => {
    const [i, j] = [k % divisions, Math.floor(k / divisions)];
    const kind = onCells ? 'surface, traction' : 'point, force';
    return `    part${k}: { type: ${kind}: [0, 0, ${share(i) * share(j)}], where: { x: ${extent(i)}, y: ${extent(j)} } }`;
  });
  return `
structure:${QUARTER.replace('probes: {', 'probes: { xEdge: { near: [0.5, 0, 0] }, yEdge: { near: [0, 0.5, 0] }, corner: { near: [0.5, 0.5, 0] },')}
  divisions: ${divisions}
  element: ${element}
  plies: { tape: { ${PLY} } }
  layers: [{ ply: tape, thickness: ${1 / slenderness / 3}, layup: "[0/90/0]" }]
  loads:
${loads.join('\n')}
stages: [{ type: static }]
`;
}

/** In Pagano's normalisation: w, σxx, σyy, σxy, σxz, σyz. */
export function paganoFigures({ probes, sections: { centre, corner, xEdge, yEdge } }, slenderness) {
  const inPlane = [centre.plies[2].stress[2][0], centre.plies[1].stress[2][0], corner.plies[2].stress[2][2]];
  const shears = [-xEdge.plies[1].interlaminarShear[1][0], -yEdge.plies[1].interlaminarShear[1][1]];
  return [
    (100 * probes.centre.z) / slenderness ** 3,
    ...inPlane.map((stress) => stress / slenderness ** 2),
    ...shears.map((stress) => stress / slenderness),
  ];
}
