/** The manual's page on what goes with what. It follows from the table that the set-up refuses by. */
import { ELEMENT_NAMES, ELEMENTS, offers } from '../src/elements/catalogue.ts';
import {
  BLANK_FEATURES,
  BLANK_KINDS,
  type BlankFeature,
  elementsFor,
  objectionTo,
  STRUCTURE_FEATURES,
} from '../src/setup/compatibility.ts';

const code = (names: readonly string[]): string => names.map((name) => `\`${name}\``).join(', ');
const row = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
const table = (head: readonly string[], rows: readonly (readonly string[])[]): string =>
  [head, head.map(() => '---'), ...rows].map(row).join('\n');

function cellOf(feature: BlankFeature, kind: (typeof BLANK_KINDS)[number]): string {
  const [able, all] = [elementsFor(feature, kind), elementsFor({}, kind)];
  const unable = all.filter((name) => !able.includes(name));
  if (objectionTo(feature, kind) || able.length === 0) return 'no';
  if (unable.length === 0) return 'yes';
  return able.length <= unable.length ? `only ${code(able)}` : `not ${code(unable)}`;
}

export function compatibilityPage(): string {
  const ofBlanks = Object.values<BlankFeature>(BLANK_FEATURES).map((feature) => [
    feature.label,
    ...BLANK_KINDS.map((kind) => cellOf(feature, kind)),
  ]);
  const families = ['solid-shell', 'plate'] as const;
  const members = families.map((family) => code(ELEMENT_NAMES.filter((name) => ELEMENTS[name].family === family)));
  const takers = ELEMENT_NAMES.filter((name) => offers(name, 'formed-parts'));
  const sections = [
    '# What goes with what',
    '`npm run keys` makes this page. What does not go together is refused before anything is solved, with its line and a\n' +
      'remedy. Only `hourglassDamping` gets a warning instead, since it does no harm where it has no effect.',
    '## Blanks',
    table(
      ['', 'Metal', 'One composite sheet', 'Stack of plies'],
      [['`blank.element`', ...BLANK_KINDS.map((kind) => code(elementsFor({}, kind)))], ...ofBlanks],
    ),
    '## Structures',
    table(
      ['', 'Solid-shells', 'Plates'],
      [
        ['`structure.element`', ...members],
        ['A formed part', "in the blank's element", `only ${code(takers)}; no refinement, no regions`],
        ...STRUCTURE_FEATURES.map(({ label, family }) => [
          label,
          ...families.map((each) => (each === family ? 'yes' : 'no')),
        ]),
      ],
    ),
  ];
  return `${sections.join('\n\n')}\n`;
}
