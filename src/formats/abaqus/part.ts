/** A formed part as Abaqus input: model data without a material or a step, to be included in a user's file. */
import { at, sum } from '../../geometry/lists.ts';
import { cross } from '../../geometry/vectors.ts';
import { commentText, linesOf, type ShellPart } from '../shell-part.ts';
import { rounded } from '../text.ts';

const SECTION_OPTIONS = 'ORIENTATION=ROLLING, NODAL THICKNESS, SECTION INTEGRATION=GAUSS';

const dataLine = (values: readonly number[]): string =>
  values.map((value) => (Number.isInteger(value) ? value : rounded(value, 9))).join(', ');

function nodalThicknesses({ nodes, shells }: ShellPart): number[] {
  const meeting = nodes.map((): number[] => []);
  for (const shell of shells) shell.nodes.forEach((node, k) => at(meeting, node).push(at(shell.thicknesses, k)));
  return meeting.map((values) => sum(values) / values.length);
}

/** Labels hold only letters, digits and underscores, and ignore case. */
function labelsOf(regions: readonly string[]): string[] {
  const plain = regions.map((name) => name.toUpperCase().replace(/\W/g, '_').replace(/^_/, 'REGION_'));
  return plain.map((label, i) => (plain.indexOf(label) === i ? label : `${label}__${i + 1}`));
}

export function writeAbaqusPart(part: ShellPart): string {
  const { title, regions, nodes, shells, hanging } = part;
  const labels = labelsOf(regions);
  const numbered = shells.map((shell, i) => ({ ...shell, id: i + 1 }));
  const members = regions.map((_, region) => numbered.filter((shell) => shell.region === region));
  const lines = [
    `** Presswork: ${commentText(title)}`,
    '** Units: mm, MPa. Define a material of the name of each element set in the file that includes this one.',
    '*NODE, NSET=FORMED',
    ...linesOf(nodes, (node, id) => [dataLine([id, ...node])]),
    ...labels.flatMap((label, i) => [
      `*ELEMENT, TYPE=S4R, ELSET=${label}`,
      ...at(members, i).map((shell) => dataLine([shell.id, ...shell.nodes.map((node) => node + 1)])),
    ]),
    '*NODAL THICKNESS',
    ...linesOf(nodalThicknesses(part), (thickness, id) => [dataLine([id, thickness])]),
    '*DISTRIBUTION TABLE, NAME=ROLLING_TABLE',
    'COORD3D, COORD3D',
    '*DISTRIBUTION, NAME=ROLLING_AXES, LOCATION=ELEMENT, TABLE=ROLLING_TABLE',
    ', 1, 0, 0, 0, 1, 0',
    ...linesOf(shells, ({ rolling, normal }, id) => [dataLine([id, ...rolling, ...cross(normal, rolling)])]),
    '*ORIENTATION, NAME=ROLLING, DEFINITION=COORDINATES',
    'ROLLING_AXES',
    '3, 0',
    ...labels.flatMap((label, i) => {
      const { thicknesses, points } = at(at(members, i), 0);
      return [
        `*SHELL SECTION, ELSET=${label}, MATERIAL=${label}, ${SECTION_OPTIONS}`,
        dataLine([at(thicknesses, 0), points.length]),
      ];
    }),
    ...(hanging.length > 0
      ? ['*MPC', ...hanging.map((tie) => `LINEAR, ${dataLine(tie.map((node) => node + 1))}`)]
      : []),
    '*INITIAL CONDITIONS, TYPE=STRESS, SECTION POINTS',
    ...linesOf(shells, ({ points }, id) =>
      points.map(({ stress: [xx, yy, , xy] }, g) => dataLine([id, g + 1, xx, yy, xy])),
    ),
    '*INITIAL CONDITIONS, TYPE=HARDENING, SECTION POINTS',
    ...linesOf(shells, ({ points }, id) => points.map(({ plasticStrain }, g) => dataLine([id, g + 1, plasticStrain]))),
  ];
  return `${lines.join('\n')}\n`;
}
