/** A formed part as Abaqus input: model data without a material or a step, to be included in a user's file. */
import { at } from '../../geometry/lists.ts';
import { cross } from '../../geometry/vectors.ts';
import { commentText, linesOf, type Shell, type ShellPart, textOf } from '../shell-part.ts';
import { rounded } from '../text.ts';

const SECTION_OPTIONS = 'ORIENTATION=ROLLING, NODAL THICKNESS, SECTION INTEGRATION=GAUSS';

const dataLine = (values: readonly number[]): string =>
  values.map((value) => (Number.isInteger(value) ? value : rounded(value, 9))).join(', ');

/** The mean over the shells that meet at each node. */
function nodalThicknesses({ nodes, shells }: ShellPart): Float64Array {
  const [totals, counts] = [new Float64Array(nodes.length), new Uint32Array(nodes.length)];
  for (const shell of shells()) {
    shell.nodes.forEach((node, k) => {
      totals[node] = at(totals, node) + at(shell.thicknesses, k);
      counts[node] = at(counts, node) + 1;
    });
  }
  return totals.map((total, node) => total / at(counts, node));
}

/** Labels hold only letters, digits and underscores, and ignore case. */
function labelsOf(regions: readonly string[]): string[] {
  const plain = regions.map((name) => name.toUpperCase().replace(/\W/g, '_').replace(/^_/, 'REGION_'));
  return plain.map((label, i) => (plain.indexOf(label) === i ? label : `${label}__${i + 1}`));
}

export function* writeAbaqusPart(part: ShellPart): Generator<string> {
  const { title, regions, nodes, shells, hanging } = part;
  const labels = labelsOf(regions);
  yield textOf([
    `** Presswork: ${commentText(title)}`,
    '** Units: mm, MPa. Define a material of the name of each element set in the file that includes this one.',
    '*NODE, NSET=FORMED',
  ]);
  yield* linesOf(nodes, (node, id) => [dataLine([id, ...node])]);
  const firstOfRegion: Shell[] = [];
  for (const [region, label] of labels.entries()) {
    yield `*ELEMENT, TYPE=S4R, ELSET=${label}\n`;
    yield* linesOf(shells(), (shell, id) => {
      firstOfRegion[shell.region] ??= shell;
      return shell.region === region ? [dataLine([id, ...shell.nodes.map((node) => node + 1)])] : [];
    });
  }
  yield '*NODAL THICKNESS\n';
  yield* linesOf(nodalThicknesses(part), (thickness, id) => [dataLine([id, thickness])]);
  yield textOf([
    '*DISTRIBUTION TABLE, NAME=ROLLING_TABLE',
    'COORD3D, COORD3D',
    '*DISTRIBUTION, NAME=ROLLING_AXES, LOCATION=ELEMENT, TABLE=ROLLING_TABLE',
    ', 1, 0, 0, 0, 1, 0',
  ]);
  yield* linesOf(shells(), ({ rolling, normal }, id) => [dataLine([id, ...rolling, ...cross(normal, rolling)])]);
  yield textOf(['*ORIENTATION, NAME=ROLLING, DEFINITION=COORDINATES', 'ROLLING_AXES', '3, 0']);
  for (const [region, label] of labels.entries()) {
    const shell = at(firstOfRegion, region);
    yield textOf([
      `*SHELL SECTION, ELSET=${label}, MATERIAL=${label}, ${SECTION_OPTIONS}`,
      dataLine([at(shell.thicknesses, 0), shell.points().length]),
    ]);
  }
  if (hanging.length > 0)
    yield textOf(['*MPC', ...hanging.map((tie) => `LINEAR, ${dataLine(tie.map((node) => node + 1))}`)]);
  yield '*INITIAL CONDITIONS, TYPE=STRESS, SECTION POINTS\n';
  yield* linesOf(shells(), (shell, id) =>
    shell.points().map(({ stress: [xx, yy, , xy] }, g) => dataLine([id, g + 1, xx, yy, xy])),
  );
  yield '*INITIAL CONDITIONS, TYPE=HARDENING, SECTION POINTS\n';
  yield* linesOf(shells(), (shell, id) =>
    shell.points().map(({ plasticStrain }, g) => dataLine([id, g + 1, plasticStrain])),
  );
}
