/** Checks the files that a scenario's `exports` ask for. `output/exports.ts` makes them. */
import { at } from '../geometry/lists.ts';
import { COPIES } from '../mesh/mesh.ts';
import type { ExportData } from '../scenario/export-schema.ts';
import { sheetStages } from '../scenario/stage.ts';
import { checkFeature } from '../setup/compatibility.ts';
import type { Sheet } from '../sheet/sheet.ts';
import type { BlankScenario } from './scenario.ts';

const ENDINGS = { dynain: 'k', abaqus: 'inp', stl: 'stl' };
/** With this many thickness points a dynain file nears 512 MB, the most that Node can read back as one text. */
const MOST_POINTS = 2_000_000;

export interface PlannedExport {
  readonly name: string;
  readonly data: ExportData;
  readonly file: string;
  /** The number of the stage after which it is written. */
  readonly stage: number;
}

export function planExports(scenario: BlankScenario, blank: Sheet): PlannedExport[] {
  const last = sheetStages(scenario).length - 1;
  // Some file systems ignore case.
  const taken = new Set<string>();
  return Object.entries(scenario.data.exports).map(([name, data]) => {
    const [file, stage] = [`${name}.${ENDINGS[data.type]}`, data.stage ?? last];
    const refuse = (message: string, ...keys: string[]): never => scenario.refuse(['exports', name, ...keys], message);
    if (taken.has(file.toLowerCase())) refuse(`${file} is written already. Rename the export.`);
    taken.add(file.toLowerCase());
    if (stage > last) refuse(`the stages are numbered 0 to ${last}. Name one of them.`, 'stage');
    if (data.type === 'stl') return { name, data, file, stage };

    checkFeature(scenario, 'stress-export', ['exports', name, 'type']);
    if (blank.blocks.some(({ material }) => material.conditions.KINEMATIC))
      scenario.warn(['exports', name], 'leaves out the back stresses. Use it with isotropic hardening.');
    const copies = data.whole ? COPIES[blank.mesh.symmetry] : 1;
    if (copies * blank.mesh.cells.length * at(blank.blocks, 0).points > MOST_POINTS)
      refuse('would hold over 2,000,000 thickness points. Use fewer of them, larger elements, or "whole: false".');
    return { name, data, file, stage };
  });
}
