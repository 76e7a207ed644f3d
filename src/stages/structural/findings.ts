/** What each structural stage has found, in words, for the terminal and the report. */
import { rounded } from '../../formats/text.ts';
import type { PlateFindings } from '../../solvers/implicit/plates/results.ts';
import { numberText } from '../../output/report/numbers.ts';
import type { Components, StageResult } from '../../solvers/implicit/results.ts';
import type { StructureSummary } from './summary.ts';

export interface StageFinding {
  readonly topic: string;
  readonly answer: string;
  readonly details: readonly string[];
}

const figure = (value: number): string => numberText(value, 5);

/** What is round-off beside the largest component shows as zero. */
const componentsText = ({ x, y, z, magnitude }: Components, unit: string): string =>
  `(${[x, y, z].map((value) => figure(Math.abs(value) < 1e-7 * magnitude ? 0 : value)).join(', ')}) ${unit}`;

function plyText({
  criterion,
  index,
  reserveFactor,
  ply,
  mode,
  element,
}: NonNullable<PlateFindings['failure']>): string {
  if (reserveFactor === null) return 'no ply is stressed';
  const figures = `reserve factor ${rounded(reserveFactor)} (${criterion}, index ${rounded(index)})`;
  return `${index < 1 ? '' : 'a ply FAILS: '}${figures} in ply ${ply} of element ${element}, by ${mode}`;
}

function findingOf(result: StageResult): Omit<StageFinding, 'topic'> {
  if (result.type === 'modes') return { answer: `${result.frequencies.map(figure).join(', ')} Hz`, details: [] };
  if (result.type === 'buckle') {
    return {
      answer: `buckles at ${result.factors.map(figure).join(', ')} times the loads`,
      details: [`${result.theory} theory; ${figure(result.stress)} MPa at the first`],
    };
  }
  const { displacement, stress, plasticStrain, probes, reactions, factor } = result;
  const flow = plasticStrain > 0 ? `, plastic strain ${rounded(plasticStrain)}` : '';
  const state = `largest displacement ${figure(displacement)} mm, von Mises stress ${figure(stress)} MPa${flow}`;
  const limits = result.type === 'riks' ? result.limitPoints.map((each) => `${each.kind} ${figure(each.factor)}`) : [];
  const details = [
    ...Object.entries(probes).map(([name, moved]) => `${name} moves by ${componentsText(moved, 'mm')}`),
    ...Object.entries(reactions).map(([name, force]) => `${name} holds with ${componentsText(force, 'N')}`),
    ...Object.entries(result.normalStress ?? {}).map(
      ([face, { min, max }]) => `the stress normal to the ${face} face is ${figure(min)} to ${figure(max)} MPa`,
    ),
  ];
  if (result.type === 'static' && result.interlaminarShear !== undefined) {
    const shear = `largest interlaminar shear ${rounded(result.interlaminarShear)} MPa`;
    return { answer: result.failure ? `${plyText(result.failure)}; ${state}` : state, details: [shear, ...details] };
  }
  if (result.type === 'static')
    return { answer: factor === 1 ? state : `at the factor ${figure(factor)}: ${state}`, details };
  return {
    answer: limits.length > 0 ? `limit points at the factors: ${limits.join(', ')}` : 'no limit point',
    details: [`ends at the factor ${figure(factor)}: ${state}`, ...details],
  };
}

export const stageFindings = ({ stages }: Pick<StructureSummary, 'stages'>): StageFinding[] =>
  stages.flatMap((result, i) =>
    result.type === 'forming' ? [] : [{ topic: `Stage ${i}, ${result.type}`, ...findingOf(result) }],
  );
