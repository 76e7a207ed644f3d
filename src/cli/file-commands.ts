/** `presswork inspect` and `presswork import`. */
import { type Command, Option } from 'commander';
import { importDeck, type ImportOptions, inspect } from '../api/foreign-files.ts';
import { aligned } from '../formats/terminal.ts';
import { grouped, rounded } from '../formats/text.ts';
import { at } from '../geometry/lists.ts';
import { leftOutLines } from '../import/import-deck.ts';
import type { Inspection } from '../import/inspection.ts';
import { UNIT_SYSTEMS } from '../import/units.ts';
import { stemOf } from '../platform/files.ts';
import { print, printJson, warn } from './printing.ts';

const span = (min: number, max: number): string =>
  rounded(min, 6) === rounded(max, 6) ? `${rounded(min, 6)}` : `${rounded(min, 6)} to ${rounded(max, 6)}`;

function inspectionText(found: Inspection): string {
  const { shapes, bounds, thickness, loops, layers = [], columns = [], sets, ignored } = found;
  const row = <T>(label: string, value: T | undefined, text: (value: T) => string): string[][] =>
    value === undefined ? [] : [[label, text(value)]];
  const byShape = Object.entries(shapes ?? {}).map(([shape, count]) => `${grouped(count)} ${shape}`);
  const facts = [
    ...row('Nodes', found.nodes, grouped),
    ...row('Elements', found.elements, (count) => `${grouped(count)} (${byShape.join(', ')})`),
    ...row('Triangles', found.triangles, grouped),
    ...row('Rows', found.rows, grouped),
    ...(bounds?.min.map((min, k) => [at('xyz', k), span(min, at(bounds.max, k))]) ?? []),
    ...(bounds ? [['Unit', found.unit === undefined ? 'not named in the file' : `${found.unit} mm`]] : []),
    ...row('Area', found.area, (area) => `${rounded(area, 7)}`),
    ...row('Thickness', thickness, ({ min, max }) => span(min, max)),
    ...row('Open edges', found.openEdges, grouped),
    ...row('Edges of over two faces', found.branchingEdges || undefined, grouped),
    ...row('Faces without area', found.facesWithoutArea || undefined, grouped),
    ...row('Layers', layers.join(', ') || undefined, String),
  ];
  const section = (heading: string, rows: readonly (readonly string[])[]): string[] =>
    rows.length > 0 ? ['', heading, ...aligned(rows).map((line) => `  ${line}`)] : [];
  return [
    `${found.file}: ${found.format} ${found.kind}`,
    ...aligned(facts).map((line) => `  ${line}`),
    ...section('Loops', loops?.map(({ line, area }) => [`line ${line}`, `area ${rounded(area, 7)}`]) ?? []),
    ...section(
      'Columns',
      columns.map(({ name, unit, quantity = '', min, max }) => [name, unit, span(min, max), quantity]),
    ),
    ...section(
      'Sets',
      sets.map(({ name, nodes, elements }) => [name, `${grouped(nodes)} nodes`, `${grouped(elements)} elements`]),
    ),
    ...(ignored.length > 0 ? ['', 'Not understood or not used', ...ignored.map((line) => `  ${line}`)] : []),
  ].join('\n');
}

async function inspectCommand(file: string, flags: { json?: boolean }): Promise<void> {
  const found = await inspect(file);
  if (flags.json) printJson(found);
  else print(inspectionText(found));
}

async function importCommand(file: string, flags: ImportOptions & { json?: boolean }): Promise<void> {
  const out = flags.out ?? `${stemOf(file)}.yaml`;
  const imported = await importDeck(file, { ...flags, out });
  imported.warnings.forEach(warn);
  if (flags.json) printJson(imported);
  else print([...leftOutLines(imported.notCarried), `Wrote ${out}. Read it, then: presswork run ${out}`].join('\n'));
}

export function addFileCommands(program: Command): void {
  program
    .command('inspect')
    .description('tell what a mesh, tool, outline or test file holds')
    .argument('<file>', 'STL, STEP, Gmsh, Abaqus, LS-DYNA, Nastran, DXF or CSV')
    .option('--json', 'print it as JSON')
    .action(inspectCommand);
  program
    .command('import')
    .description('turn an LS-DYNA forming deck into a scenario')
    .argument('<deck>', 'the main keyword file')
    .option('--out <file>', "the scenario to write (default: the deck's name, with .yaml)")
    .addOption(new Option('--units <system>', "the deck's (default: told from its material)").choices(UNIT_SYSTEMS))
    .option('--json', 'print the outcome as JSON')
    .action(importCommand);
}
