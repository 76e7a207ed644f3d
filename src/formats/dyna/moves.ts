/** Where `*DEFINE_TRANSFORMATION` and `*INCLUDE_TRANSFORM` put the nodes of an LS-DYNA deck. */
import { add, dot, scale, subtract, type Vec3 } from '../../geometry/vectors.ts';
import type { Card, Inclusion, Keyword } from './cards.ts';
import { direction, type Mapping, rotation, UNMOVED } from '../frames.ts';
import { checkLimit, type Place, refuse } from '../places.ts';
import { quoted } from '../words.ts';

export const vectorAt = (card: Card, first: number): Vec3 => [
  card.real(first),
  card.real(first + 1),
  card.real(first + 2),
];

function stepOf(card: Card, points: Map<number, Vec3>): Mapping {
  const [option, first, second] = [card.text(0).toUpperCase(), vectorAt(card, 1), vectorAt(card, 4)];
  const point = (id: number): Vec3 => points.get(id) ?? refuse(card, `POINT ${id} is not defined. Define it before.`);
  if (option === 'TRANSL') return (at) => add(at, first);
  if (option === 'SCALE') return ([x, y, z]) => [x * (first[0] || 1), y * (first[1] || 1), z * (first[2] || 1)];
  if (option === 'POINT') {
    points.set(card.integer(1), vectorAt(card, 2));
    return UNMOVED;
  }
  if (option === 'MIRROR') {
    const normal = direction(subtract(second, first), card);
    return (at) => subtract(at, scale(normal, 2 * dot(normal, subtract(at, first))));
  }
  if (option !== 'ROTATE')
    refuse(card, `the transformation ${quoted(option)} is not supported. Use TRANSL, ROTATE, SCALE or MIRROR.`);
  if (card.real(7) !== 0 || second.some((value) => value !== 0))
    return rotation(second, direction(first, card), card.real(7));
  // The short form: two points of the axis, and the angle.
  const [from, to, angle] = first;
  return angle === 0 ? UNMOVED : rotation(point(from), direction(subtract(point(to), point(from)), card), angle);
}

export class Moves {
  private readonly definitions = new Map<number, Keyword>();

  constructor(keywords: readonly Keyword[]) {
    for (const keyword of keywords.filter(({ name }) => name.startsWith('DEFINE_TRANSFORMATION'))) {
      const id = keyword.body().next().id(0, 'define');
      if (this.definitions.has(id)) refuse(keyword, `transformation ${id} is defined twice. Renumber one.`);
      this.definitions.set(id, keyword);
    }
  }

  transformation(id: number, user: Place): Mapping {
    const keyword = this.definitions.get(id) ?? refuse(user, `transformation ${id} is not defined. Add or include it.`);
    checkLimit(keyword.lines.length, 100, 'steps in a transformation', keyword);
    const cards = keyword.body();
    cards.skip(1);
    const points = new Map<number, Vec3>();
    const steps = [...cards.rest()].map((card) => stepOf(card, points));
    return (point) => steps.reduce((moved, step) => step(moved), point);
  }

  /** The inner file's move comes first. */
  ofInclusion(inclusion: Inclusion | undefined): Mapping {
    if (!inclusion) return UNMOVED;
    const { transformation, line, lengthFactor, outer } = inclusion;
    const factor = lengthFactor / (outer?.lengthFactor ?? 1);
    const own: Mapping = transformation ? this.transformation(transformation, line) : (point) => scale(point, factor);
    const further = this.ofInclusion(outer);
    return (point) => further(own(point));
  }
}

/** Whether the keyword stands in a file that is moved or scaled as it is included. */
export function isMoved({ inclusion }: Keyword): boolean {
  for (let each = inclusion; each; each = each.outer) if (each.transformation || each.convertsUnits) return true;
  return false;
}
