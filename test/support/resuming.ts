import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** It refines, rides on beads, trims and springs back, in a few seconds. */
export const EVENTFUL = `
material: AA6111-T4
blank:
  outline: { type: rectangle, length: 80, width: 12 }
  thickness: 1
  elementSize: 4
  thicknessPoints: 3
  symmetry: quarter
refinement: { smallestSize: 1.5 }
friction: 0.1
tools:
  punch: { type: channel-punch, width: 20, noseRadius: 5 }
  die: { type: channel-die, width: 23, shoulderRadius: 5 }
  holder: { type: channel-holder, width: 33 }
drawbeads:
  bead: { line: [[24, -10], [24, 10]], restraint: 10, uplift: 5 }
stages:
  - { type: form, move: { punch: 5 }, force: { holder: 1 kN }, steps: 2500 }
  - { type: form, move: { punch: 2 }, force: { holder: 1 kN }, steps: 1100 }
  - { type: trim, cuts: { ends: { curve: { type: rectangle, length: 60, width: 30 }, keep: inside } } }
  - { type: springback }
measures:
  loaded: { type: section, y: 0, stage: 0 }
  profile: { type: section, y: 0 }
  springback: { type: springback }
`;

/** All files of a run but the report, and its summary without the times. */
export function resultsIn(out) {
  const { run, forming, ...summary } = JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'));
  const files = summary.files.filter((name) => !name.endsWith('.html'));
  return {
    summary,
    formed: forming?.measures,
    steps: run.steps,
    files: files.map((name) => [name, readFileSync(join(out, name), 'latin1')]),
  };
}
