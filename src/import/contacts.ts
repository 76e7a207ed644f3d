/** What a deck's contacts say about each tool: friction, thickness and when it acts. Also its drawbeads. */
import type { Card, Keyword } from '../formats/dyna/cards.ts';
import type { Part } from '../formats/dyna/mesh.ts';
import { refuse } from '../formats/places.ts';
import { at, sum } from '../geometry/lists.ts';
import type { Blank } from './blank.ts';
import { curveOf, valueAt } from './curves.ts';
import type { Deck } from './deck.ts';

export interface Contact {
  readonly card: Card;
  readonly friction: number;
  /** mm. The blank's face stays half of this away from the tool's nodes; if it is negative, it passes them. */
  readonly thickness: number;
  /** When the contact begins and ends, in the deck's unit of time. */
  readonly birth: number;
  readonly death: number;
}

const KINDS = '(?:ONE_WAY_)?SURFACE_TO_SURFACE|NODES_TO_SURFACE|SINGLE_SURFACE|GENERAL';
const SLIDING = new RegExp(`^CONTACT_(?:AUTOMATIC_|FORMING_)?(?:${KINDS})(?:_SMOOTH|_MORTAR|_MPP|_ID|_TITLE)*$`);

/** The three cards that every contact has, and the one after them. */
function cardsOf(keyword: Keyword): [Card, Card, Card, Card] {
  const cards = keyword.body();
  if (keyword.has('MPP')) cards.skip(keyword.lines.slice(1, 3).some(({ text }) => /^&(?:\s|,|$)/.test(text)) ? 2 : 1);
  return [cards.next(), cards.next(), cards.next(), cards.next()];
}

/** Whether a part belongs to a contact's first side (0) or its second (1). */
function isOnSide({ model }: Deck, card: Card, side: number, part: Part): boolean {
  const [type, id] = [card.integer(2 + side), card.id(side, 'set')];
  if (type === 3) return card.id(side, 'part') === part.id;
  if (type === 5 || id === 0) return true;
  if (type === 2 || type === 6) return model.sets.ids('part', id, card).has(part.id) === (type === 2);
  const kind = type === 0 ? 'segment' : type === 1 ? 'shell' : type === 4 ? 'node' : undefined;
  const ids = model.sets.ids(kind ?? refuse(card, `a side of type ${type} is not supported. Name parts.`), id, card);
  return part.cells.some((cell) => (kind === 'shell' ? ids.has(cell.id) : cell.nodes.some((node) => ids.has(node))));
}

/** The thickness that contact gives a part, in the deck's unit. */
function contactThickness(part: Part, third: Card, side: number): number {
  const shells = part.cells.map(({ thickness }) => thickness || 0);
  const own = part.contact?.real(4) || (sum(shells) / shells.length) * (part.contact?.real(5) || 1);
  return own && (Math.abs(third.real(2 + side)) || own * (third.real(4 + side) || 1));
}

/**
 * Automatic contacts count both thicknesses. Forming contacts leave out that of their second side, and move it back by
 * half of a negative MST. The old contacts follow SHLTHK of `*CONTROL_CONTACT`.
 */
function thicknessOf(deck: Deck, third: Card, blank: Part, tool: Part, toolSide: number, isRigid: boolean): number {
  const { keyword } = third;
  const isSingle = /SINGLE|GENERAL/.test(keyword.name);
  const ofTool = contactThickness(tool, third, toolSide);
  const real = at(blank.cells, 0).thickness || 0;
  const extra = contactThickness(blank, third, isSingle ? 0 : 1 - toolSide) - real;
  if (keyword.has('FORMING') && !keyword.has('MORTAR')) {
    if (toolSide === 0) refuse(keyword, 'a forming contact takes the blank first and the tool second. Swap them.');
    deck.noteDropped(third, { 'A positive MST': third.real(3) > 0 });
    return extra + Math.min(third.real(3), 0);
  }
  if (keyword.has('AUTOMATIC') || keyword.has('MORTAR') || isSingle) return ofTool + extra;
  const [control] = deck.all(/^CONTROL_CONTACT$/);
  const rule = control ? deck.carry(control).next().integer(3) : 0;
  return rule === 0 ? -real : extra + (rule === 1 && isRigid ? 0 : ofTool);
}

/** Undefined for a part that no contact lets touch the blank. */
export function contactOf(deck: Deck, blank: Blank, tool: Part, isRigid: boolean): Contact | undefined {
  const found = deck.all(SLIDING).flatMap((keyword): Contact[] => {
    const [first, second, third] = cardsOf(keyword);
    const isSingle = /SINGLE|GENERAL/.test(keyword.name);
    const hasBlank = (side: number): boolean => blank.parts.some((part) => isOnSide(deck, first, side, part));
    const toolSide = (isSingle ? [0] : [1, 0]).find(
      (side) => isOnSide(deck, first, side, tool) && hasBlank(isSingle ? 0 : 1 - side),
    );
    if (toolSide === undefined) return [];
    deck.carry(keyword);
    if (second.real(0) < 0 || second.real(0) === 2)
      refuse(second, 'friction from a table or from the parts is not supported. Give the coefficient in FS.');
    deck.noteDropped(first, { 'The box': first.integer(4) !== 0 || first.integer(5) !== 0, 'Self-contact': isSingle });
    deck.noteDropped(second, {
      'The fall of friction to FD': second.real(2) !== 0 && second.real(1) !== second.real(0),
      'The cap VC': second.real(3) !== 0,
    });
    const thickness = thicknessOf(deck, third, at(blank.parts, 0), tool, toolSide, isRigid);
    return [
      {
        card: first,
        friction: second.real(0) * (third.real(6) || 1),
        thickness: Number((thickness * blank.placement.units.length).toFixed(9)),
        birth: second.real(6),
        death: second.real(7) || Infinity,
      },
    ];
  });
  const [contact] = found;
  const other = found.find((each) => contact && !isSameContact(each, contact));
  if (other)
    refuse(other.card, `part ${tool.id} has another contact with the blank at ${contact?.card.where}. Keep one.`);
  return contact;
}

export const isSameContact = (a: Contact, b: Contact): boolean =>
  (['friction', 'thickness', 'birth', 'death'] as const).every((key) => a[key] === b[key]);

/** Each with the forces of the closed bead. The friction of its normal force adds to the restraint. */
export function importDrawbeads(deck: Deck, { placement: { units, pointOf } }: Blank): object[] {
  const { model } = deck;
  const perLength = units.force / units.length;
  return deck.all(/^CONTACT_DRAWBEAD(?:_MPP|_ID|_TITLE)*$/).map((keyword) => {
    deck.carry(keyword);
    const [first, second, , fourth] = cardsOf(keyword);
    if (first.integer(2) !== 4 || fourth.integer(0) <= 0 || fourth.real(2) <= 0)
      refuse(first, 'a drawbead is supported as a node set, with a depth and a force over it. Give it so.');
    const closed = (field: number): number => {
      const curve = fourth.integer(field) ? curveOf(deck, fourth.id(field, 'curve'), fourth) : undefined;
      return curve ? valueAt(curve, Math.min(fourth.real(2), at(curve, curve.length - 1)[0])) * perLength : 0;
    };
    const nodes = [...model.sets.ids('node', first.id(0, 'set'), first)];
    if (!nodes.every((node) => model.draft.points.has(node))) refuse(first, "a node of the bead's set is not defined.");
    deck.notes.add(keyword, "A drawbead's forces are those at its full depth, and fade in a straight line as it opens");
    return {
      line: nodes.map((node) => pointOf(node).slice(0, 2)),
      restraint: closed(0) * (fourth.real(3) || 1) + second.real(0) * closed(1),
      uplift: closed(1),
      depth: fourth.real(2) * units.length,
    };
  });
}
