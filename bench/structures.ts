/**
 * `npm run structures papers|convergence|prisms|buckling|scenarios [WORD] [KEY=VALUE ...]`: the tables of
 * docs/reference/structural-benchmarks.md.
 */
import { readdirSync } from 'node:fs';
import { at } from '../src/geometry/lists.ts';
import { FOLDER, solveScenario } from './structure-runner.ts';
import { BIFURCATIONS, bifurcationsOf } from './buckling-tables.ts';
import { CONVERGENCE, isMiss, PAPER_TABLES, PRISM_CONVERGENCE, resultOf } from './structure-tables.ts';

const [what, word = '', ...more] = process.argv.slice(2);
const line = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);

if (what === 'scenarios') {
  for (const file of readdirSync(FOLDER).filter((name) => name.includes(word))) {
    const { status, references, run } = (await solveScenario(file.replace('.yaml', ''), more)).summary;
    const errors = references.map(({ value, low, high }) => (200 * (value ?? NaN)) / (low + high) - 100);
    const worst = errors.toSorted((a, b) => Math.abs(b) - Math.abs(a))[0];
    const inside = `${references.filter((reference) => reference.inside).length} of ${references.length}`;
    line(file, status, String(run.elements), inside, worst === undefined ? '' : `${worst.toFixed(1)} %`);
  }
} else if (what === 'papers' || what === 'convergence' || what === 'prisms') {
  for (const given of { papers: PAPER_TABLES, convergence: CONVERGENCE, prisms: PRISM_CONVERGENCE }[what]) {
    for (const { element, meshes, published } of given.rows.filter((row) =>
      `${given.title} ${row.element}`.includes(word),
    )) {
      const cells: string[] = [];
      for (const [i, mesh] of meshes.entries()) {
        const value = await resultOf(given, element, mesh);
        const text = published ? `${value.toPrecision(4)} (${at(published, i)})` : value.toFixed(3);
        cells.push(published && isMiss(value, at(published, i)) ? `**${text}**` : text);
      }
      line(given.title, element, meshes.join('; ').replace(/\[(\d+), (\d+)\]/g, '$1×$2'), cells.join(', '));
    }
  }
} else if (what === 'buckling') {
  for (const given of BIFURCATIONS.filter((each) => each.title.includes(word))) {
    const { found, failure } = await bifurcationsOf(given, more);
    const cells = Object.entries(given.factors).map(([theory, known], i) => {
      const value = at(found, i);
      return `${theory} ${value.toPrecision(4)} (${known}), ${((100 * value) / known - 100).toFixed(1)} %`;
    });
    line(given.title, ...cells, ...(failure ? [failure] : []));
  }
} else {
  console.error('Say which table: papers, convergence, prisms, buckling or scenarios.');
  process.exitCode = 2;
}
