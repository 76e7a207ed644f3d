import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Layout } from '../../../src/compute/layout.ts';
import { DeviceTable, Table } from '../../../src/compute/table.ts';
import { Reader } from '../../../src/solvers/explicit/reader.ts';
import { device, platform } from '../../support/devices.ts';
import { drive, E, NU, specimen, start, stripMesh, strokeAt } from '../../support/specimens.ts';

test.each(['f32', 'gpu'])('some records of a table in several buffers are read into a spare one (%s)', async (kind) => {
  const real = await device(kind);
  const layout = new Layout(platform.shaders, { records: { a: 'vec2f', b: 'vec3f', c: ['f32', 2] } });
  const table = Table.zeros(layout, 150, 'f32');
  table.fill('a', (row, k) => 10 * row + k);
  table.fill('c', (row, k) => -10 * row - k - 1);
  const small = { precision: 'f32', largestBufferBytes: 4 * layout.lengthFor(64), buffer: (data) => real.buffer(data) };
  const onDevice = new DeviceTable(small, table);
  const narrow = await onDevice.read(['a', 'c']);
  expect([onDevice.parts.length, narrow.layout.columns.length]).toEqual([3, 4]);
  expect([narrow.values('a'), narrow.values('c')]).toEqual([table.values('a'), table.values('c')]);

  table.set(149, 'c', [7, 8]);
  onDevice.write(table);
  expect(await onDevice.read(['a', 'c'], narrow)).toBe(narrow);
  expect(narrow.get(149, 'c')).toEqual([7, 8]);
});

test('a sheet that is kept stays as it was, and the tables of one that is not are used again', async () => {
  const [mesh, strain] = [stripMesh(2, 2, 1), 1e-4];
  const integrator = await start(specimen(mesh, { element: 'q1sts' }));
  await drive(integrator, (row) => ({ position: [strain * mesh.points.get(row)[0], 0, 0], director: [0, 0, 0] }));
  const [reader, snapshots, views] = [new Reader(), [], []];
  for (let i = 0; i < 5; i++) {
    await integrator.advance(100, (i + 1) / 5);
    snapshots.push(await reader.read(integrator));
    views.push(reader.viewsOf(integrator, snapshots[i]));
    if (i === 1) views[i].sheet();
  }
  const modulus = (E * (1 - NU)) / ((1 + NU) * (1 - 2 * NU));
  for (const i of [1, 4]) {
    const stress = views[i].sheet().blocks[0].state.number(0, 'points[0].stress');
    expect(stress / (modulus * strain * strokeAt((i + 1) / 5).share)).toBeCloseTo(1, 3);
  }
  expect(new Set(snapshots.map(({ elements }) => elements[0])).size).toBe(2);

  const old = views[3].sheet();
  expect(old.positions.get(1).position[0]).toBeCloseTo(2 * (1 + strain * strokeAt(0.8).share), 7);
  expect(() => old.blocks[0].state).toThrow(/was not kept/);
});

test('the explicit solver names no module of physics', () => {
  const files = ['src/solvers/explicit', 'shaders/explicit'].flatMap((folder) =>
    readdirSync(folder).map((name) => join(folder, name)),
  );
  const named = /composite|\bpl(y|ies)|laminate|stack|heat|temperature|quartet|quadratic|bead|gripper/i;
  expect(files.length).toBeGreaterThan(10);
  expect(files.filter((file) => named.test(readFileSync(file, 'utf8')))).toEqual([]);
});
