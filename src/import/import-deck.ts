/** An LS-DYNA forming deck as a scenario. `docs/how-to/import.md` says what becomes of each keyword. */
import { Document, isPair, isScalar, visit } from 'yaml';
import type { ReadFile, SourceFile } from '../formats/mesh-data.ts';
import { checkPlain, meshFormatOf } from '../formats/mesh-files.ts';
import { refuse } from '../formats/places.ts';
import { rounded } from '../formats/text.ts';
import { at } from '../geometry/lists.ts';
import { type Blank, importBlank } from './blank.ts';
import { AXES, fixingsOf, forcesOf, motionsOf } from './conditions.ts';
import { importDrawbeads } from './contacts.ts';
import { curveOf, valueAt } from './curves.ts';
import { Deck } from './deck.ts';
import { importStages, unlessEmpty } from './stages.ts';
import { importSupports } from './supports.ts';
import { actsOn, importTools, sortParts } from './tools.ts';
import type { UnitSystem } from './units.ts';

export interface ImportedDeck {
  /** The text of the scenario file. */
  readonly scenario: string;
  readonly units: UnitSystem;
  /** Every keyword that is not in the scenario. One that `matters` is more than output or a numerical setting. */
  readonly notCarried: readonly { readonly keyword: string; readonly place: string; readonly matters: boolean }[];
  /** Assumptions, and departures from what the deck says. */
  readonly warnings: readonly string[];
}

const DIGITS = 9;
/** The acceleration of gravity in mm/s², as decks round it. */
const GRAVITY = 9810;

function endTimeOf(deck: Deck): number {
  const [keyword = refuse(deck, 'has no *CONTROL_TERMINATION. Name the main file, or add it.')] =
    deck.all(/^CONTROL_TERMINATION$/);
  const card = deck.carry(keyword).next();
  deck.noteDropped(card, { ENDCYC: card.real(1) !== 0 });
  return card.real(0) > 0 ? card.real(0) : refuse(card, 'the end time must be positive. Correct it.');
}

/** A body load accelerates the ground, so gravity is one that points upwards. Any other is left out, and so listed. */
function hasGravity(deck: Deck, { placement: { turn, units } }: Blank, end: number): boolean {
  const keyword = deck.all(/^LOAD_BODY_[XYZ]$/).find((each) => {
    const card = each.body().next();
    const upwards = turn(at(AXES, 'XYZ'.indexOf(each.name.slice(-1))))[2];
    const size = valueAt(curveOf(deck, card.id(0, 'curve'), card), end) * (card.real(1) || 1);
    return Math.abs((upwards * size * units.length) / units.time ** 2 / GRAVITY - 1) < 0.01;
  });
  if (keyword) deck.carry(keyword);
  return keyword !== undefined;
}

function yamlOf(deck: Deck, scenario: object, comments: readonly string[]): string {
  const document = new Document(scenario, { aliasDuplicateObjects: false });
  visit(document, {
    Scalar(_, node, path) {
      if (typeof node.value !== 'number') return;
      if (!Number.isFinite(node.value)) {
        const keys = path.filter(isPair).map(({ key }) => String(key));
        refuse(deck, `its values give ${node.value} for ${keys.join('.')}. Check the cards that this comes from.`);
      }
      node.value = Math.abs(node.value) < 1e-12 ? 0 : rounded(node.value, DIGITS);
    },
    Seq(_, node) {
      node.flow = node.items.every(isScalar);
    },
    Map(_, node) {
      node.flow = node.items.length <= 4 && node.items.every(({ value }) => isScalar(value));
    },
  });
  document.commentBefore = comments.map((line) => ` ${line.replace(/[\p{C}\u2028\u2029]/gu, '?')}`).join('\n');
  return document.toString({ lineWidth: 120 });
}

/** @param path leads from the scenario's folder to the deck, which goes on supplying the meshes */
export function importDyna(file: SourceFile, read: ReadFile, path: string, system?: UnitSystem): ImportedDeck {
  checkPlain(file);
  if (meshFormatOf(file)?.name !== 'LS-DYNA')
    refuse({ where: file.name }, 'is no LS-DYNA keyword file. Other meshes can be named in a scenario as they are.');
  const deck = new Deck(file, read);
  const [fixings, motions] = [fixingsOf(deck), motionsOf(deck)];
  const [parts, bodies] = sortParts(deck, fixings, motions);
  const blank = importBlank(deck, parts, system);
  const forces = forcesOf(deck, (target) => bodies.some((each) => actsOn(target, each)));
  const tools = importTools(deck, bodies, blank, fixings, [...motions, ...forces]);
  const supports = importSupports(deck, blank, fixings, motions);
  const end = endTimeOf(deck);
  const gravity = hasGravity(deck, blank, end) || undefined;
  const stages = importStages(deck, blank, tools, supports, end).map((stage) => ({ ...stage, gravity }));
  const source = (ids: readonly { id: number }[]): object => ({
    file: path,
    part: ids.length > 1 ? ids.map(({ id }) => `part ${id}`) : `part ${at(ids, 0).id}`,
    ...blank.placement.keys,
  });
  const [title] = deck.all(/^TITLE$/);
  if (title) deck.carry(title);
  const scenario = {
    format: 1,
    title: title?.cards().title() || undefined,
    material: blank.material,
    blank: { mesh: source(parts), thickness: blank.thickness, regions: unlessEmpty(Object.entries(blank.regions)) },
    tools: unlessEmpty(
      tools.map(({ name, side, contact: { thickness, friction }, parts: own }) => [
        name,
        { type: 'mesh', ...source(own), side, position: 'as-given', thickness, friction },
      ]),
    ),
    supports: unlessEmpty(supports.map(({ name, keys }) => [name, keys])),
    drawbeads: unlessEmpty(importDrawbeads(deck, blank).map((bead, i) => [`bead ${i + 1}`, bead])),
    stages,
  };
  const notCarried = deck.leftOut();
  const warnings = [...deck.model.draft.notes.sentences(), ...deck.notes.sentences()];
  const comments = [`Imported from ${file.name}, which must stay in place for its meshes.`, ...warnings];
  return {
    scenario: yamlOf(deck, scenario, [...comments, ...leftOutLines(notCarried)]),
    units: blank.placement.units.name,
    notCarried,
    warnings,
  };
}

export function leftOutLines(notCarried: ImportedDeck['notCarried']): string[] {
  const listed = (heading: string, matters: boolean): string[] => {
    const lines = notCarried
      .filter((each) => each.matters === matters)
      .map(({ place, keyword }) => `  ${place}: ${keyword}`);
    return lines.length > 0 ? [heading, ...lines] : [];
  };
  return [
    ...listed('Not carried over, and likely to change the result:', true),
    ...listed('Not carried over (output, numerical settings, and definitions that nothing here uses):', false),
  ];
}
