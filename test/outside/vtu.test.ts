import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../../src/index.ts';
import { CUP, QUICK, scratchFolder } from '../support/scenarios.ts';

const READ = `
import json, sys, meshio
mesh = meshio.read(sys.argv[1])
thickness = mesh.cell_data['thickness'][0]
print(json.dumps([mesh.cells[0].type, len(mesh.cells[0].data), float(thickness.min()), mesh.points[:, 2].min()]))`;

test('meshio reads final.vtu', async () => {
  const out = scratchFolder();
  const { summary } = await run(CUP, { set: QUICK, out });
  const [type, cells, thinnest, lowest] = JSON.parse(
    execFileSync('/usr/bin/python3', ['-c', READ, join(out, 'final.vtu')]),
  );
  expect([type, cells]).toEqual(['hexahedron', summary.run.elements]);
  expect(thinnest).toBeCloseTo(summary.thickness.min, 5);
  expect(lowest).toBeLessThan(-20.7);
});
