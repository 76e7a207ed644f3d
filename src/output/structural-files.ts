/** The files of a structural run. */
import { type NumberTable, writeCsv } from '../formats/csv.ts';
import { type Field, writeVtu } from '../formats/vtu.ts';
import { at } from '../geometry/lists.ts';
import type { Reading } from '../solvers/implicit/results.ts';
import { pageHtml } from './report/document.ts';
import type { PageAssets } from './report/page.ts';
import { filesOf, REPORT_FILE, SUMMARY_FILE, type WriteFile } from './output.ts';
import type { Outcome } from '../solvers/implicit/analysis.ts';
import { type Results, structurePage } from './report/structure-page.ts';
import type { StructuralScenario } from '../scenario/structural-scenario.ts';
import type { Surface, SurfaceShape } from '../mesh/surface.ts';
import { displacementOf } from '../solvers/implicit/vectors.ts';

const VTK_TYPES: Readonly<Record<SurfaceShape, number>> = {
  tri3: 5,
  tri6: 22,
  tri7: 34,
  quad4: 9,
  quad8: 23,
  quad9: 28,
};
const AXES = ['x', 'y', 'z'] as const;

/** Forming keeps the usual names for its own files. */
const namesOf = ({ forming }: StructuralScenario): { page: string; history: string; final?: string } =>
  forming
    ? { page: 'structure.html', history: 'structure.csv' }
    : { page: REPORT_FILE, history: 'history.csv', final: 'final.vtu' };

const stageFile = (stage: number): string => `stage-${stage}.vtu`;

/** Every file that a run of this scenario may write. */
export function structureFiles(scenario: StructuralScenario): string[] {
  const own = [
    ...Object.values(namesOf(scenario)),
    ...scenario.data.stages.map((_, i) => stageFile(scenario.firstStage + i)),
  ];
  const forming = scenario.forming ? filesOf(scenario.forming.data) : [SUMMARY_FILE];
  const clash = own.find((name) => forming.some((other) => other.toLowerCase() === name));
  if (clash) scenario.refuse(['measures'], `one would be written to ${clash}, which the structure needs. Rename it.`);
  return [...forming, ...own];
}

export function historyOf({ scenario, outcomes }: Results): NumberTable {
  const { probes, supports } = scenario.data.structure;
  const columnsOf = (names: object, what: string): string[] =>
    Object.keys(names).flatMap((name) => AXES.map((axis) => `${name} ${what.replace('*', axis)}`));
  const valuesOf = (names: object, found: Reading['probes']): number[] =>
    Object.keys(names).flatMap((name) => AXES.map((axis) => found[name]?.[axis] ?? 0));
  return {
    columns: [
      'stage',
      'factor',
      'largest displacement [mm]',
      ...columnsOf(probes, '* [mm]'),
      ...columnsOf(supports, 'force * [N]'),
    ],
    rows: outcomes.flatMap(({ path, result }, i) =>
      (path ?? ('probes' in result ? [result] : [])).map((reading) => [
        ...[scenario.firstStage + i, reading.factor, reading.displacement],
        ...[...valuesOf(probes, reading.probes), ...valuesOf(supports, reading.reactions)],
      ]),
    ),
  };
}

/** The undeformed mid-surface, with the stage's last state or all of its modes. */
function vtuOf({ points, cells }: Surface, { pictures }: Outcome): string {
  const last = at(pictures, pictures.length - 1);
  const nodeFields = (last.kind === 'mode' ? pictures : [last]).map(({ displacements, kind }, i): Field => ({
    name: kind === 'mode' ? `mode${i + 1}` : 'displacement',
    components: 3,
    values: points.flatMap((_, point) => displacementOf(displacements, point)),
  }));
  const cellFields = [...last.fields, { name: 'element', components: 1, values: cells.map(({ id }) => id) }];
  return writeVtu(
    { nodes: points.flat(), cells: cells.flatMap(({ nodes }) => nodes), nodeFields, cellFields },
    cells.map(({ shape, nodes }) => ({ type: VTK_TYPES[shape], size: nodes.length })),
  );
}

/** Returns the names of the files. */
export function writeResults(
  results: Results,
  history: NumberTable,
  { write, assets }: { readonly write: WriteFile; readonly assets: PageAssets },
): string[] {
  const { scenario, structure, outcomes } = results;
  const names = namesOf(scenario);
  const files = new Map([
    [names.history, writeCsv(history)],
    [names.page, pageHtml(structurePage(results), assets)],
  ]);
  outcomes.forEach((outcome, i) => {
    if (outcome.pictures.length === 0) return;
    const text = vtuOf(structure.surface, outcome);
    files.set(stageFile(scenario.firstStage + i), text);
    if (names.final) files.set(names.final, text);
  });
  for (const [name, text] of files) write(name, text);
  return [...files.keys()];
}
