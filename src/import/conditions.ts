/** What a deck fixes and what it moves, in its own axes and units. */
import type { Card, Keyword } from '../formats/dyna/cards.ts';
import { vectorAt } from '../formats/dyna/moves.ts';
import { direction } from '../formats/frames.ts';
import { refuse } from '../formats/places.ts';
import { at, range } from '../geometry/lists.ts';
import { subtract, type Vec3 } from '../geometry/vectors.ts';
import { type Curve, curveOf } from './curves.ts';
import type { Deck } from './deck.ts';

export const AXES: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The axes that a constraint code from 0 to 7 stands for. */
export const axesOfCode = (code: number): readonly number[] =>
  [[], [0], [1], [2], [0, 1], [1, 2], [0, 2], [0, 1, 2]][code] ?? [];

/** Nodes, or a rigid part. */
export interface Target {
  readonly card: Card;
  readonly nodes: ReadonlySet<number>;
  /** The name in the mesh of the set that holds the nodes. */
  readonly set?: string;
  readonly part?: number;
}

export interface Fixing extends Target {
  readonly along: readonly number[];
  readonly about: readonly number[];
}

/** A curve of the time since `birth`, times `factor`, along a unit vector. */
export interface Drive extends Target {
  readonly kind: 'velocity' | 'acceleration' | 'displacement' | 'force';
  readonly direction: Vec3;
  readonly curve: Curve;
  readonly factor: number;
  readonly birth: number;
  readonly death: number;
}

function targetOf({ model }: Deck, card: Card): Target {
  const { keyword } = card;
  if (keyword.has('RIGID'))
    return { card, part: card.id(0, 'part'), nodes: model.nodesOfParts([card.id(0, 'part')], card) };
  if (!keyword.has('SET')) return { card, nodes: new Set([card.id(0, 'node')]) };
  return { card, nodes: model.sets.ids('node', card.id(0, 'set'), card), set: `node set ${card.id(0, 'set')}` };
}

/** With the option ID, a heading stands before each card or only before the first. */
function cardsOf(deck: Deck, keyword: Keyword): Card[] {
  const cards = deck.carry(keyword);
  const isHeading = (index: number): boolean =>
    keyword.has('ID') && /^[^&]*[a-df-z]|^\s*\d+\s*$/i.test(keyword.lines[index]?.text ?? '');
  const found = [];
  for (let line = Number(keyword.has('ID')); !cards.isDone; line++)
    if (isHeading(line)) cards.skip(1);
    else found.push(cards.next());
  return found.filter(({ fields }) => fields.some(Boolean));
}

export function fixingsOf(deck: Deck): Fixing[] {
  const fromKeywords = deck.all(/^BOUNDARY_SPC(?:_NODE|_SET)?(?:_ID)?$/).flatMap((keyword) =>
    cardsOf(deck, keyword).map((card): Fixing => {
      const flagged = (first: number): number[] => range(3).filter((k) => card.integer(first + k) !== 0);
      const [along, about] = [flagged(2), flagged(5)];
      if (card.integer(1) !== 0 && (along.length % 3 !== 0 || about.length % 3 !== 0))
        refuse(card, 'a constraint in a local system is not supported. Give it along the global axes.');
      return { ...targetOf(deck, card), along, about };
    }),
  );
  const fromNodes = deck.model.constrainedNodes.map((card): Fixing => ({
    card,
    nodes: new Set([card.id(0, 'node')]),
    along: axesOfCode(card.integer(4)),
    about: axesOfCode(card.integer(5)),
  }));
  return [...fromKeywords, ...fromNodes];
}

function vectorOf(deck: Deck, id: number, user: Card): Vec3 {
  for (const keyword of deck.all(/^DEFINE_VECTOR(?:_TITLE)?$/))
    for (const card of keyword.body().rest()) {
      if (card.id(0, 'define') !== id) continue;
      if (card.integer(7) !== 0) refuse(card, 'a vector in a local system is not supported. Give it globally.');
      deck.carry(keyword);
      return direction(subtract(vectorAt(card, 4), vectorAt(card, 1)), card);
    }
  refuse(user, `vector ${id} is not defined. Add or include its *DEFINE_VECTOR.`);
}

function motionOf(deck: Deck, card: Card): Drive | undefined {
  const [freedom, factor] = [card.integer(1), card.real(4) || 1];
  const kind =
    (['velocity', 'acceleration', 'displacement'] as const)[card.integer(2)] ??
    refuse(
      card,
      `VAD = ${card.integer(2)} is not supported. Prescribe a velocity, acceleration or displacement in time.`,
    );
  const curve = curveOf(deck, card.id(3, 'curve'), card);
  const isTurn = freedom >= 5 && freedom <= 7;
  if (isTurn && curve.every(([, value]) => value === 0)) return undefined;
  const along =
    Math.abs(freedom) === 4
      ? vectorOf(deck, card.id(5, 'define'), card)
      : (AXES[freedom - 1] ?? refuse(card, `DOF = ${freedom} is not supported: tools do not turn. Use 1, 2, 3 or 4.`));
  const times = { birth: card.real(7), death: card.real(6) || Infinity };
  return { ...targetOf(deck, card), kind, direction: along, curve, factor, ...times };
}

export function motionsOf(deck: Deck): Drive[] {
  const [other] = deck.all(/^BOUNDARY_PRESCRIBED_MOTION_(?!(?:NODE|SET|RIGID)(?:_ID)?$)/);
  if (other) refuse(other, `*${other.name} is not supported. Use the option NODE, SET or RIGID alone.`);
  return deck
    .all(/^BOUNDARY_PRESCRIBED_MOTION_/)
    .flatMap((keyword) => cardsOf(deck, keyword).flatMap((card) => motionOf(deck, card) ?? []));
}

/** Forces on tools. That of `*LOAD_NODE` acts on each of its nodes. Loads on the blank are left out, and so listed. */
export function forcesOf(deck: Deck, isOnTool: (target: Target) => boolean): Drive[] {
  return deck
    .all(/^LOAD_(?:RIGID_BODY|NODE(?:_POINT|_SET)?)$/)
    .filter((keyword) => [...keyword.body().rest()].every((card) => isOnTool(targetOf(deck, card))))
    .flatMap((keyword) =>
      cardsOf(deck, keyword).map((card): Drive => {
        const target = targetOf(deck, card);
        if (card.integer(1) < 1 || card.integer(1) > 3 || card.integer(4) !== 0 || card.integer(2) < 0)
          refuse(card, 'only a force over time along a global axis is supported. Set DOF to 1, 2 or 3, and no CID.');
        const factor = (card.real(3) || 1) * (target.part === undefined ? target.nodes.size : 1);
        const [curve, along] = [curveOf(deck, card.id(2, 'curve'), card), at(AXES, card.integer(1) - 1)];
        return { ...target, kind: 'force', direction: along, curve, factor, birth: 0, death: Infinity };
      }),
    );
}
