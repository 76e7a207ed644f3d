/** LS-DYNA's materials 24, 36, 37, 122 and 133 as the sections of a scenario's `material`. */
import type { Card, Cards, Keyword } from '../formats/dyna/cards.ts';
import { isMoved, vectorAt } from '../formats/dyna/moves.ts';
import type { Part } from '../formats/dyna/mesh.ts';
import { refuse } from '../formats/places.ts';
import { rounded } from '../formats/text.ts';
import { at, range } from '../geometry/lists.ts';
import type { Vec2, Vec3 } from '../geometry/vectors.ts';
import { alongRolling, asYld2000, barlat89FromRValues } from './barlat.ts';
import { type Curve, curveOf, flowCurveOf } from './curves.ts';
import type { Deck } from './deck.ts';
import { isSheetDensity, type Units } from './units.ts';

/** How the deck gives the rolling direction: its option AOPT, with a vector and an angle in degrees. */
export interface MaterialAxes {
  readonly card: Card;
  readonly option: number;
  readonly vector: Vec3;
  readonly angle: number;
}

interface Law {
  readonly hardening: object;
  readonly yield?: object;
  readonly rate?: object;
  readonly formingLimit?: object;
  readonly degradation?: object;
  /** Only of a sheet whose properties differ by direction in its plane. */
  readonly axes?: MaterialAxes;
}

interface Reading {
  readonly deck: Deck;
  readonly units: Units;
  readonly first: Card;
  readonly cards: Cards;
}

/** The density in kg/m3 that replaces one which no sheet can have. */
const STAND_IN_DENSITY = 1000;

function tabulated(curve: Curve, { units }: Reading): object {
  const points = curve.filter(([strain], i) => strain !== curve[i + 1]?.[0]);
  const [x0, y0] = at(points, 0);
  const [x1, y1] = points[1] ?? [x0 + 1, y0];
  // LS-DYNA runs the first piece on, down to no strain.
  if (x0 > 0) points.unshift([0, y0 - (x0 * (y1 - y0)) / (x1 - x0)]);
  const stress = points.map(([, value]) => value * units.stress);
  return { type: 'tabulated', plasticStrain: points.map(([strain]) => strain), stress };
}

const fromCurve = (id: number, card: Card, reading: Reading): object =>
  tabulated(flowCurveOf(reading.deck, id, card), reading);

/** The tangent modulus is the slope over the whole strain, and H that over the plastic strain. */
function bilinear(yieldStress: number, tangent: number, { first, units }: Reading): object {
  const modulus = first.real(2);
  if (tangent < 0 || tangent >= modulus) refuse(first, 'the tangent modulus must lie between 0 and E. Correct it.');
  return {
    type: 'linear',
    Y0: yieldStress * units.stress,
    H: (units.stress * modulus * tangent) / (modulus - tangent),
  };
}

/** Without a prestrain, the curve starts where it meets the elastic line. Ghosh's law takes a stress off it. */
function swift(K: number, prestrain: number, n: number, reading: Reading, less = 0): object {
  const e0 = prestrain || (reading.first.real(2) / K) ** (1 / (n - 1));
  if (less === 0) return { type: 'swift', K: K * reading.units.stress, e0, n };
  const strains = range(61).map((i) => 2 * (i / 60) ** 3);
  return tabulated(
    strains.map((strain): Vec2 => [strain, K * (e0 + strain) ** n - less]),
    reading,
  );
}

/** a − b exp(−c pⁿ) */
function saturating(a: number, b: number, c: number, n: number, { units: { stress } }: Reading): object {
  return n === 1
    ? { type: 'voce', Y0: (a - b) * stress, Rsat: b * stress, C: c }
    : { type: 'hockett-sherby', Y0: (a - b) * stress, Ysat: a * stress, m: c, n };
}

const cowperSymonds = (C: number, p: number, { units }: Reading): object | undefined =>
  C > 0 && p > 0 ? { type: 'cowper-symonds', C: C / units.time, p } : undefined;

function limitCurve(id: number, card: Card, { deck }: Reading): object | undefined {
  const curve = id ? curveOf(deck, id, card) : undefined;
  return curve && { type: 'curve', minor: curve.map(([x]) => x), major: curve.map(([, y]) => y) };
}

function constants(card: Card, fields: Readonly<Record<string, number>>): number[] {
  return Object.entries(fields).map(([name, index]) =>
    card.real(index) > 0
      ? card.real(index)
      : refuse(card, `${name} is supported only as a positive constant. Give one.`),
  );
}

/** Reads the material's axes from the card with AOPT and the two that follow it. */
function axesOf(card: Card, { cards }: Reading, angle?: number): MaterialAxes {
  const [second, third, option] = [cards.next(), cards.next(), card.real(0)];
  if (option !== 0 && isMoved(card.keyword))
    refuse(card, 'material axes in a transformed file are not supported. Move the material out of it.');
  return {
    card,
    option,
    vector: option === 2 ? vectorAt(second, 3) : vectorAt(third, 0),
    angle: angle ?? third.real(6),
  };
}

function piecewiseLinear(reading: Reading): Law {
  const { deck, first, cards } = reading;
  const [second, strains, stresses] = [cards.next(), cards.next(), cards.next()];
  deck.noteDropped(first, { FAIL: first.real(6) !== 0 && first.real(6) < 1e19, TDEL: first.real(7) !== 0 });
  deck.noteDropped(second, { LCSR: second.real(3) !== 0 });
  const table = range(8)
    .map((i): Vec2 => [strains.real(i), stresses.real(i)])
    .filter(([, stress]) => stress !== 0);
  const hardening = second.integer(2)
    ? fromCurve(second.id(2, 'curve'), second, reading)
    : table.length > 1
      ? tabulated(table, reading)
      : bilinear(first.real(4), first.real(5), reading);
  return { hardening, rate: cowperSymonds(second.real(0), second.real(1), reading) };
}

function transverselyAnisotropic(reading: Reading): Law {
  const { deck, first, cards, units } = reading;
  const second = cards.next();
  if (first.real(5) < 0) refuse(first, 'a negative ETAN is not supported. Give the hardening modulus, or 0.');
  deck.noteDropped(second, { IDSCALE: second.real(0) !== 0 });
  // A negative R only chooses another way to integrate the same law.
  const r = Math.abs(first.real(6)) || refuse(first, 'R is missing. Give the r-value.');
  return {
    hardening: first.integer(7)
      ? fromCurve(first.id(7, 'curve'), first, reading)
      : { type: 'linear', Y0: first.real(4) * units.stress, H: first.real(5) * units.stress },
    yield: { type: 'hill48', r0: r, r45: r, r90: r },
    degradation: second.real(1) > 0 ? { Ea: second.real(1) * units.stress, xi: second.real(2) } : undefined,
    formingLimit: limitCurve(second.id(3, 'curve'), second, reading),
  };
}

/** The rule HR of materials 36 and 122. `curve` is the index of LCID, which E0, SPI and P3 follow. */
function hardeningByRule(second: Card, curve: number, reading: Reading): object {
  const { first } = reading;
  const [rule, p1, p2] = [first.real(4) || 1, first.real(5), first.real(6)];
  const [e0, spi, p3] = [second.real(curve + 1), second.real(curve + 2), second.real(curve + 3)];
  // SPI is a strain if it is small, and otherwise the yield stress.
  const prestrain = e0 || (spi > 0.02 ? (spi / p1) ** (1 / p2) : spi);
  if (rule === 1) return bilinear(p2, p1, reading);
  if (rule === 2 || rule === 5) return swift(p1, prestrain, p2, reading, rule === 5 ? p3 : 0);
  if (rule === 3) return fromCurve(second.id(curve, 'curve'), second, reading);
  if (rule === 4 || rule === 6) return saturating(p1, e0, p2, rule === 4 ? 1 : p3, reading);
  refuse(first, `the hardening rule HR = ${rule} is not supported. Use one of 1 to 6.`);
}

function barlat89(reading: Reading): Law {
  const { deck, first, cards } = reading;
  const [second, third] = [cards.next(), cards.next()];
  const [m = 0, r0 = 0, r45 = 0, r90 = 0] = constants(second, { M: 0, R00: 1, R45: 2, R90: 3 });
  // With PB, the three fields hold the coefficients themselves.
  const p = third.real(5);
  const criterion = p > 0 ? { a: r0, c: r45, h: r90, p } : barlat89FromRValues(m, r0, r45, r90);
  deck.noteDropped(third, { VLCID: third.real(3) !== 0 });
  const axes = axesOf(third, reading);
  return {
    hardening: hardeningByRule(second, 4, reading),
    yield: { type: 'yld2000', exponent: m, coefficients: asYld2000(criterion, m) },
    rate: cowperSymonds(third.real(1), third.real(2), reading),
    formingLimit: first.keyword.has('NLP') ? limitCurve(third.id(6, 'curve'), third, reading) : undefined,
    axes: p > 0 || r0 !== r45 || r0 !== r90 ? axes : undefined,
  };
}

function hill(reading: Reading): Law {
  const second = reading.cards.next();
  const [r0, r45, r90] = constants(second, { R00: 0, R45: 1, R90: 2 });
  const axes = axesOf(reading.cards.next(), reading);
  return {
    hardening: hardeningByRule(second, 3, reading),
    yield: { type: 'hill48', r0, r45, r90 },
    axes: r0 !== r45 || r0 !== r90 ? axes : undefined,
  };
}

/** Three tensile tests, and a point of the yield surface with its tangent. */
function testsOf(uniaxial: Card, point: Card): object {
  const [s0 = 0, s45 = 0, s90 = 0, ...r] = constants(uniaxial, {
    SIG00: 0,
    SIG45: 1,
    SIG90: 2,
    R00: 3,
    R45: 4,
    R90: 5,
  });
  const rBiaxial = -point.real(3) / point.real(4);
  if (point.real(0) !== point.real(1) || point.real(2) !== 0 || !(rBiaxial > 0 && rBiaxial < Infinity))
    refuse(point, 'only an equibiaxial point is supported: SIGXX = SIGYY, no SIGXY, DXX and DYY of opposite signs.');
  const biaxial = { stressRatio: point.real(0) / s0, r: rBiaxial };
  return { angles: [0, 45, 90], r, stressRatio: [1, s45 / s0, s90 / s0], biaxial };
}

function yld2000(reading: Reading): Law {
  const { deck, first, cards } = reading;
  const second = cards.next();
  const [exponent = 0] = constants(second, { A: 6 });
  const [K, e0, n, rule] = [second.real(0), second.real(1), second.real(2), second.real(5) || 1];
  if (![1, 2, 4, 5].includes(rule) && rule > 0)
    refuse(second, `the hardening law HARD = ${rule} is not supported. Use 1, 2, 4, 5 or a curve.`);
  deck.noteDropped(first, { 'The kinematic share BETA': first.real(5) !== 0 });
  deck.noteDropped(second, { 'The rate law C, P': second.real(3) !== 0 && second.real(4) !== 0 });
  const data = cards.next();
  const alpha = range(8).map((i) => data.real(i));
  const isFitted = first.real(4) === 1;
  const coefficients = first.real(7) === 1 ? alpha : alongRolling(alpha, exponent);
  const surface = isFitted ? { fit: testsOf(data, cards.next()) } : { coefficients };
  const last = cards.next();
  deck.noteDropped(last, { HTFLAG: last.real(3) !== 0 });
  const hardening =
    rule < 0
      ? fromCurve(-second.id(5, 'curve'), second, reading)
      : rule === 1 || rule === 4
        ? swift(K, e0, n, reading, rule === 4 ? last.real(2) : 0)
        : saturating(K, e0, n, rule === 2 ? 1 : last.real(2), reading);
  return { hardening, yield: { type: 'yld2000', exponent, ...surface }, axes: axesOf(last, reading, last.real(1)) };
}

const LAWS: readonly (readonly [RegExp, (reading: Reading) => Law])[] = [
  [/^(?:0?24|PIECEWISE_LINEAR_PLASTICITY)(?:_LOG_INTERPOLATION)?$/, piecewiseLinear],
  [/^(?:0?36|3-PARAMETER_BARLAT)(?:_NLP)?$/, barlat89],
  [/^(?:0?37|TRANSVERSELY_ANISOTROPIC_ELASTIC_PLASTIC)(?:_ECHANGE|_NLP_FAILURE|_NLP2)*$/, transverselyAnisotropic],
  [/^(?:122|HILL_3R)$/, hill],
  [/^(?:133|BARLAT_YLD2000)$/, yld2000],
];

/** The keyword's name without `MAT_` and `_TITLE`. */
export const kindOf = ({ name }: Keyword): string => name.replace(/^MAT_|_TITLE$/g, '');

export function materialOf(deck: Deck, { id, card, cells }: Part): Keyword {
  const label = (card ?? refuse(at(cells, 0).place, `part ${id} has no *PART. Add or include it.`)).label(
    2,
    'material',
  );
  const [keyword, twin] = deck
    .all(/^MAT_(?!ADD_|THERMAL_|T\d|NONLOCAL)/)
    .filter((each) => each.body().next().label(0, 'material') === label);
  if (twin) refuse(twin, `material ${label} is defined at ${keyword?.where} too. Renumber one.`);
  return keyword ?? refuse(card ?? deck, `material ${label} is not defined. Name the main file, which includes it.`);
}

export function importMaterial(deck: Deck, keyword: Keyword, units: Units): { sections: object; axes?: MaterialAxes } {
  const [, read] =
    LAWS.find(([name]) => name.test(kindOf(keyword))) ??
    refuse(keyword, `the blank's *${keyword.name} is not supported. Use material 24, 36, 37, 122 or 133.`);
  const cards = deck.carry(keyword);
  const first = cards.next();
  const [modulus = 0] = constants(first, { E: 2 });
  const { degradation, axes, ...law } = read({ deck, units, first, cards });
  let density = first.real(1) * units.density;
  if (!isSheetDensity(density)) {
    const why = `No sheet has ${rounded(density).toExponential()} kg/m3, so ${STAND_IN_DENSITY} kg/m3 stands in`;
    deck.notes.add(first, `${why}. The run is quasi-static, without the inertia that the deck's density gives`);
    density = STAND_IN_DENSITY;
  }
  const elastic = { E: modulus * units.stress, nu: first.real(3), degradation };
  return { sections: { elastic, density: `${rounded(density, 6)} kg/m3`, ...law }, axes };
}
