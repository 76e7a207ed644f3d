/** `presswork laminate`. */
import type { Command } from 'commander';
import { laminate } from '../api/laminate.ts';
import { rounded } from '../formats/text.ts';
import { at, largest } from '../geometry/lists.ts';
import type { LaminateReport } from '../materials/laminate/stack-report.ts';
import { print, printJson, warn } from './printing.ts';
import { repeated } from './shared.ts';

/** What is round-off beside `size` shows as zero. */
const figure = (value: number, size = 0): string =>
  Math.abs(value) < 1e-10 * size
    ? '0'
    : Math.abs(value) < 1e-3 && value !== 0
      ? value.toExponential(4)
      : String(rounded(value, 5));

const sizeOf = (values: readonly number[]): number => largest(values.map(Math.abs));

function table(rows: readonly (readonly string[])[]): string[] {
  const widthOf = (column: number): number => largest(rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) => row.map((cell, column) => cell.padStart(widthOf(column) + 2)).join(''));
}

function deformation(
  { strain, curvature }: Record<'strain' | 'curvature', readonly number[]>,
  thickness: number,
): string[] {
  const size = Math.max(sizeOf(strain), thickness * sizeOf(curvature));
  return table([
    ['strain', ...strain.map((value) => figure(value, size))],
    ['curvature [1/mm]', ...curvature.map((value) => figure(value, size / thickness))],
  ]);
}

function responseLines(response: NonNullable<LaminateReport['response']>, thickness: number): string[] {
  const { plies, failure, interlaminarShear } = response;
  const size = sizeOf(plies.flatMap(({ stress }) => stress.flat()));
  const rows = plies.flatMap(({ angle, stress, failureIndex }, i) => [
    [
      String(i + 1),
      String(angle),
      'bottom',
      ...at(stress, 0).map((value) => figure(value, size)),
      ...(failureIndex === undefined ? [] : [figure(failureIndex)]),
    ],
    ['', '', 'top', ...at(stress, 2).map((value) => figure(value, size))],
  ]);
  return [
    '',
    'Under the load (xx, yy, xy):',
    ...deformation(response, thickness),
    '',
    'Stresses in the axes of each ply [MPa]:',
    ...table([['ply', 'angle', 'face', 'along', 'across', 'shear', ...(failure ? ['index'] : [])], ...rows]),
    ...(interlaminarShear > 0 ? [`Largest interlaminar shear: ${figure(interlaminarShear)} MPa`] : []),
    ...(failure?.reserveFactor
      ? [`Reserve factor ${figure(failure.reserveFactor)} (${failure.criterion}): ply ${failure.ply}, ${failure.mode}`]
      : []),
  ];
}

function laminateText(report: LaminateReport): string {
  const { title, thickness, plies, A, B, D, H, moduli, expansion, firstPlyFailure, response } = report;
  const matrix = (name: string, rows: LaminateReport['A'], size = sizeOf(rows.flat())): string[] => [
    name,
    ...table(rows.map((row) => row.map((value) => figure(value, size)))),
  ];
  const limits = (firstPlyFailure ?? []).map(({ resultant, value, ply, mode }) => [
    resultant,
    figure(value),
    `ply ${ply}`,
    mode,
  ]);
  return [
    ...(title ? [title] : []),
    `${plies} ${plies === 1 ? 'ply' : 'plies'}, ${figure(thickness)} mm`,
    `Ex ${figure(moduli.Ex)} MPa, Ey ${figure(moduli.Ey)} MPa, Gxy ${figure(moduli.Gxy)} MPa, nuxy ${figure(moduli.nuxy, 1)}`,
    '',
    ...matrix('Membrane stiffness A [N/mm]', A),
    ...matrix('Coupling B [N]', B, thickness * sizeOf(A.flat())),
    ...matrix('Bending stiffness D [N mm]', D),
    ...matrix('Transverse shear stiffness H [N/mm]', H),
    ...(expansion ? ['', 'For each K of heating (xx, yy, xy):', ...deformation(expansion, thickness)] : []),
    ...(firstPlyFailure
      ? [
          '',
          `First-ply failure (${at(firstPlyFailure, 0).criterion}) under one resultant alone [N/mm, N mm/mm]:`,
          ...table(limits),
        ]
      : []),
    ...(response ? responseLines(response, thickness) : []),
  ].join('\n');
}

export function addLaminate(program: Command): void {
  program
    .command('laminate')
    .description("a ply stack's stiffness and first-ply failure")
    .argument('<file>', 'a YAML or JSON file with plies and layers')
    .option('--set <key=value>', 'replace a value, as in layers.0.angle=30 (repeatable)', repeated)
    .option('--json', 'print the outcome as JSON')
    .action((file: string, flags: { set?: string[]; json?: boolean }) => {
      const report = laminate(file, flags);
      report.warnings.forEach(warn);
      if (flags.json) printJson(report);
      else print(laminateText(report));
    });
}
