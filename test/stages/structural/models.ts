import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { InputError } from '../../../src/formats/input-error.ts';
import { FILE_SOURCES } from '../../../src/platform/files.ts';
import { makePlan } from '../../../src/run/plan.ts';
import { parseScenario } from '../../../src/run/scenario.ts';
import { emptyMatrix } from '../../../src/solvers/implicit/system.ts';
import { device, platform } from '../../support/devices.ts';
import { scratchFolder } from '../../support/scenarios.ts';

/** A strip with E I = 175,000 N·mm², and 7.85e-8 t/mm. */
export const STRIP = `
material: { elastic: { E: 210000, nu: 0 }, density: 7850 kg/m3 }
structure:
  shape: { type: plate, length: 100, width: 10 }
  thickness: 1
  divisions: [20, 2]
  supports: { root: { where: left } }
  loads:
    tip: { type: edge, where: right, force: [0, 0, 1] }
  probes: { tip: right }
stages:
  - { type: static }
`;

export async function modelOf(text, set = [], kind = 'f64') {
  const { structure } = await makePlan(platform, parseScenario(FILE_SOURCES, 'test', text, set), {});
  const on = await device(kind);
  on.clear();
  return { model: structure.build(on, platform.shaders), surface: structure.surface, setting: structure.setting };
}

export async function stiffnessOf(model) {
  const matrix = emptyMatrix(model);
  await model.addStiffness(matrix, 'elastic');
  return matrix;
}

/** Writes an Abaqus file, and returns the shape that names it. Nodes count from 0; `cells` are [type, id, nodes]. */
export function meshShape(points, cells, more = '') {
  const file = join(scratchFolder(), 'mesh.inp');
  const lines = [
    ...['*NODE', ...points.map((point, i) => [i + 1, ...point].join())],
    ...cells.flatMap(([type, id, nodes]) => [`*ELEMENT, TYPE=${type}`, [id, ...nodes.map((node) => node + 1)].join()]),
  ];
  writeFileSync(file, `${lines.join('\n')}\n${more}`);
  return `{ type: mesh, file: ${JSON.stringify(file)} }`;
}

export async function refusal(text, set) {
  const error = await modelOf(text, set).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}
