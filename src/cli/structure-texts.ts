/** The results of a structure as text for a terminal. */
import { grouped } from '../formats/text.ts';
import type { StructureCheck } from '../api/structure.ts';
import { stageFindings } from '../stages/structural/findings.ts';
import type { StructureSummary } from '../stages/structural/summary.ts';
import { aligned, referenceLines, STATUS, summaryText } from './texts.ts';

export function structureText(summary: StructureSummary, folder: string): string {
  const { title, status, run, forming } = summary;
  const rows = [
    ['Status', STATUS[status]],
    ['Run', `${grouped(run.elements)} elements, ${grouped(run.unknowns)} unknowns, ${run.wallSeconds.toFixed(1)} s`],
    ...stageFindings(summary).flatMap(({ topic, answer, details }) => [
      [topic, answer],
      ...details.map((text) => ['', text]),
    ]),
    ['Results', folder],
  ];
  const head = forming ? [summaryText(forming, folder), '', 'The formed part under load'] : title ? [title] : [];
  return [...head, ...aligned(rows), ...referenceLines(summary)].join('\n');
}

export function structureCheckText({ title, elements, nodes, sets }: StructureCheck): string {
  const rows = [
    ['Size', `${grouped(elements)} elements, ${grouped(nodes)} nodes on the mid-surface`],
    ['Sets', ['all', 'rim', ...sets.filter((name) => name !== 'rim')].join(', ')],
  ];
  return [`${title || 'The scenario'}: ready to run`, ...aligned(rows)].join('\n');
}
