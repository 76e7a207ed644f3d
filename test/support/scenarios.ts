import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { CUP } from '../../bench/cup-variants.ts';

export { CUP };
export const CUP_TEXT = readFileSync(CUP, 'utf8');

/** A cup that takes a fraction of a second. */
export const QUICK = ['blank.elementSize=6.5', 'stages.0.move.punch=20'];

export const PLATES = `
material:
  elastic: { E: 70.5 GPa, nu: 0.34 }
  density: 2700 kg/m3
  hardening: { type: swift, K: 646, e0: 0.025, n: 0.227 }
blank: { outline: { type: rectangle, length: 10, width: 10 }, thickness: 1, elementSize: 2.5 }
friction: 0.1
tools:
  upper: { type: round-punch, diameter: 100, noseRadius: 10 }
  lower: { type: round-punch, diameter: 100, noseRadius: 10, side: below }
supports:
  grip: { where: right, fix: [x] }
stages:
  - { type: form, force: { upper: 2 kN }, drive: { grip: { x: 2 } } }
`;

export function column({ columns, rows }, name) {
  if (!columns.includes(name)) throw new Error(`no column ${name} among ${columns}`);
  return rows.map((row) => row[columns.indexOf(name)]);
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'presswork-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
