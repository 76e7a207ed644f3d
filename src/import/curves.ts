/** The curves of a deck, by their numbers. */
import type { Card, Keyword } from '../formats/dyna/cards.ts';
import { checkLimit, refuse } from '../formats/places.ts';
import { at } from '../geometry/lists.ts';
import type { Vec2 } from '../geometry/vectors.ts';
import type { Deck } from './deck.ts';

export type Curve = readonly Vec2[];

const POINT_WIDTHS = [20, 20];
const MOST_POINTS = 200_000;

/** Straight between the points. Beyond them it is zero, as LS-DYNA takes the curve of a load or a motion. */
export function valueAt(curve: Curve, x: number): number {
  let [low, high] = [0, curve.length - 1];
  if (x < at(curve, low)[0] || x > at(curve, high)[0]) return 0;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (at(curve, middle)[0] <= x) low = middle;
    else high = middle;
  }
  const [[x0, y0], [x1, y1]] = [at(curve, low), at(curve, high)];
  return x1 > x0 ? y0 + ((y1 - y0) * (x - x0)) / (x1 - x0) : y1;
}

/** A speed that rises, stays and falls. Rounding its corners, as LS-DYNA does, does not change the distance. */
function trapezoid(card: Card): Curve {
  const [distance, start, rise] = [card.real(2), card.real(3), card.real(5)];
  const end = card.real(4) || start + rise + Math.abs(distance / card.real(6));
  if (!(end >= start + 2 * rise && end > start && end < Infinity && rise >= 0))
    refuse(card, 'the curve leaves no time to rise and to fall. Check TEND, TRISE and VMAX.');
  const speed = distance ? distance / (end - start - rise) : card.real(6);
  return [
    [start, 0],
    [start + rise, speed],
    [end - rise, speed],
    [end, 0],
  ];
}

function keywordOf(deck: Deck, id: number, user: Card): Keyword {
  const [keyword, twin] = deck
    .all(/^DEFINE_(?:CURVE|TABLE)(?:_SMOOTH|_FUNCTION|_2D|_3D)?(?:_TITLE)?$/)
    .filter((each) => each.body().next().id(0, 'curve') === id);
  if (twin) refuse(twin, `curve ${id} is defined at ${keyword?.where} too. Renumber one.`);
  return keyword ?? refuse(user, `curve ${id} is not defined. Add or include its *DEFINE_CURVE.`);
}

function pointsOf(deck: Deck, keyword: Keyword): Curve {
  if (!/^DEFINE_CURVE(?:_SMOOTH)?(?:_TITLE)?$/.test(keyword.name))
    refuse(keyword, `*${keyword.name} is not supported here. Give its points in a *DEFINE_CURVE.`);
  checkLimit(keyword.lines.length, MOST_POINTS, 'points in a curve', keyword);
  const cards = deck.carry(keyword);
  const head = cards.next();
  if (head.integer(1) === 1) refuse(head, 'the curve serves only dynamic relaxation. Set SIDR to 0.');
  if (keyword.has('SMOOTH')) return trapezoid(head);
  const points: Vec2[] = [];
  for (const card of cards.rest(POINT_WIDTHS)) {
    const x = (head.real(2) || 1) * (card.real(0) + head.real(4));
    if (x < (points.at(-1)?.[0] ?? x)) refuse(card, 'the curve runs backwards here. Sort its points.');
    points.push([x, (head.real(3) || 1) * (card.real(1) + head.real(5))]);
  }
  return points.length > 1 ? points : refuse(keyword, 'the curve has fewer than two points. Add them.');
}

export const curveOf = (deck: Deck, id: number, user: Card): Curve => pointsOf(deck, keywordOf(deck, id, user));

/** From a table over the strain rate this takes the first curve, which is that of the lowest rate. */
export function flowCurveOf(deck: Deck, id: number, user: Card): Curve {
  const keyword = keywordOf(deck, id, user);
  if (!/^DEFINE_TABLE(?:_2D)?(?:_TITLE)?$/.test(keyword.name)) return pointsOf(deck, keyword);
  deck.notes.add(keyword, 'Of this table only the first curve is taken: the material does not depend on the rate');
  const cards = deck.carry(keyword);
  cards.skip(1);
  const row = cards.next(POINT_WIDTHS);
  if (row.integer(1) !== 0) return curveOf(deck, row.id(1, 'curve'), row);
  const { others } = deck.model;
  return pointsOf(deck, others[others.indexOf(keyword) + 1] ?? refuse(keyword, 'no curve follows the table. Add it.'));
}
