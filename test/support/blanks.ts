import { InputError } from '../../src/formats/input-error.ts';
import { FILE_SOURCES } from '../../src/platform/files.ts';
import { parseScenario } from '../../src/run/scenario.ts';
import { centreTangents, COPIES } from '../../src/mesh/mesh.ts';
import { planBlank, planMeshing } from '../../src/setup/blank/meshing.ts';

export const STEEL = {
  elastic: { E: 200000, nu: 0.3 },
  density: '7800 kg/m3',
  hardening: { type: 'swift', K: 500, e0: 0.01, n: 0.2 },
};

/** A scenario around this blank, which finds `files` (texts by name) beside it. */
function scenarioWith(blank, files = {}, rest = {}) {
  const bytes = (name) => {
    if (!(name in files)) throw new InputError(`${name}: there is no such file.`);
    return { name, bytes: Buffer.from(files[name]) };
  };
  const data = { material: STEEL, blank: { thickness: 1, ...blank }, stages: [{ type: 'form' }], ...rest };
  return parseScenario({ ...FILE_SOURCES, bytes }, 'test.json', JSON.stringify(data));
}

export function blankOf(blank, files = {}, rest = {}) {
  const scenario = scenarioWith(blank, files, rest);
  return { scenario, ...planBlank(scenario, planMeshing(scenario, [])), warnings: scenario.warnings };
}

export const wholeArea = (mesh, quads = mesh.cells) =>
  COPIES[mesh.symmetry] * quads.reduce((area, quad) => area + centreTangents(mesh, quad).area, 0);

export const polygon = (points, more = {}) => ({ type: 'polygon', points, ...more });

/** A polygon of this radius at each angle in radians. */
export const polar = (radiusAt, count = 72) =>
  Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count).map((angle) => [
    radiusAt(angle) * Math.cos(angle),
    radiusAt(angle) * Math.sin(angle),
  ]);
