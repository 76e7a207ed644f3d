import { ELEMENTS } from '../../src/elements/catalogue.ts';
import { Integrator } from '../../src/solvers/explicit/integrator.ts';
import { metal } from '../../src/materials/metal.ts';
import { meshBlank } from '../../src/mesh/generate/structured.ts';
import { blankMesh } from '../../src/mesh/mesh.ts';
import { splitIntoQuartets } from '../../src/sheet/quartets.ts';
import { flatSheet } from '../../src/sheet/sheet.ts';
import { device, platform } from './devices.ts';

/** The two main elements, on which the quick tests run. */
export const ELEMENT_NAMES = ['q1sts', 'shb8ps'];

export const E = 70_500;
export const NU = 0.34;
export const DENSITY = 2.7e-9;
export const SWIFT = { type: 'swift', K: 646, e0: 0.025, n: 0.227 };

export function aluminium(changes = {}) {
  return metal({ elastic: { E, nu: NU }, density: DENSITY, hardening: SWIFT, yield: { type: 'mises' }, ...changes });
}

/** From x = 0 to `length`, and centred in y. */
export function stripMesh(length, width, along, across = 1) {
  const outline = { type: 'rectangle', length, width };
  const mesh = meshBlank({ outline, elementSize: [length / along, width / across], symmetry: 'none' });
  return { ...mesh, points: mesh.points.mapPacked(([x, y]) => [x + length / 2, y]) };
}

export const isQuadratic = (element) => ELEMENTS[element].metal.span === 2;

/** A mesh with an element, or two prisms, in each of these cells. A quadratic element takes four quadrilaterals. */
export function meshFor(element, cells) {
  if (!isQuadratic(element)) return cells;
  const middle = (from, to) => from.map((value, k) => (value + to[k]) / 2);
  const { points, quads } = splitIntoQuartets({ points: [...cells.points], quads: [...cells.cells] }, middle);
  return blankMesh(points, quads, 'none');
}

export function specimen(mesh, { element, thickness = 1, material = aluminium(), points = 5 }) {
  return flatSheet(platform.shaders, mesh, thickness, { element: ELEMENTS[element].metal, material, points });
}

export const STAGE = {
  tools: [],
  supports: [],
  massScaling: 'automatic',
  duration: 1,
  hourglassDamping: 0.1,
  earlierInternal: 0,
};

export async function start(sheet, stage = {}, kind = 'f64') {
  return Integrator.start(await device(kind), platform.shaders, sheet, { ...STAGE, ...stage });
}

/**
 * Drives node pairs more freely than a scenario can. `travelOf(row)` gives the `position` and `director` travel over the
 * stage; a component that is null or absent stays free.
 */
export async function drive(integrator, travelOf) {
  const { nodePairs } = integrator.tables.sheet;
  const table = await nodePairs.read();
  for (let row = 0; row < table.rows; row++) {
    const travel = travelOf(row) ?? {};
    for (const part of ['position', 'director']) {
      const values = [0, 1, 2].map((axis) => travel[part]?.[axis] ?? null);
      table.set(
        row,
        `support.free.${part}`,
        values.map((value) => Number(value === null)),
      );
      table.set(
        row,
        `support.travel.${part}`,
        values.map((value) => value ?? 0),
      );
    }
  }
  nodePairs.write(table);
}

/** The internal force on a node pair's mid-surface point and on its director. */
export async function internalForce(integrator, mesh, nodePair) {
  const corners = await integrator.tables.sheet.corners.read();
  const force = [0, 0, 0, 0, 0, 0];
  mesh.cells.forEach((quad, row) => {
    if (quad.includes(nodePair))
      corners.get(row, `force[${quad.indexOf(nodePair)}]`).forEach((f, i) => (force[i] += f));
  });
  return { position: force.slice(0, 3), director: force.slice(3) };
}

export const relativeError = (value, expected) => Math.abs(value / expected - 1);

/** The share of the stroke that is done at a share of the stage's time, and its rate, as docs/theory/solver.md states them. */
export function strokeAt(time) {
  const part = (since, span) => {
    const s = Math.min(1, Math.max(0, since / span));
    return [span * s ** 3 * (1 - s / 2) + Math.max(0, since - span), s * s * (3 - 2 * s)];
  };
  const [rise, fall] = [part(time, 0.6), part(time - 0.75, 0.25)];
  return { share: (rise[0] - fall[0]) / 0.575, rate: (rise[1] - fall[1]) / 0.575 };
}
