/** The deck's blank, and the turn and shift that bring it to z = 0 with its rolling direction along x. */
import type { Part } from '../formats/dyna/mesh.ts';
import { type Mapping, rotation } from '../formats/frames.ts';
import type { Cell } from '../formats/mesh-draft.ts';
import { refuse } from '../formats/places.ts';
import { rounded } from '../formats/text.ts';
import { at, largest, smallest, sum } from '../geometry/lists.ts';
import { add, type Bounds, boundsOf, cross, scale, subtract, toVec3, type Vec3, ZERO } from '../geometry/vectors.ts';
import { AXES } from './conditions.ts';
import type { Deck } from './deck.ts';
import { importMaterial, type MaterialAxes, materialOf } from './materials.ts';
import { chooseUnits, type Units, type UnitSystem } from './units.ts';

/** The change from the deck's axes and units to the scenario's. */
export interface Placement {
  readonly units: Units;
  readonly turn: Mapping;
  readonly pointOf: (node: number) => Vec3;
  /** The keys by which the blank and each tool are placed. */
  readonly keys: { readonly unit?: string; readonly rotate?: Vec3; readonly offset?: Vec3 };
}

export interface Blank {
  readonly parts: readonly Part[];
  readonly nodes: ReadonlySet<number>;
  readonly placement: Placement;
  /** The box around the blank, in the scenario's axes. */
  readonly bounds: Bounds;
  /** The thickness of the first part, in mm. */
  readonly thickness: number;
  readonly material: object;
  readonly regions: Record<string, object>;
}

/** Degrees about x and y that bring the deck's x, y or z upwards. */
const UPRIGHT: readonly Vec3[] = [[0, -90, 0], [90, 0, 0], ZERO];
/** Degrees. Rolling directions that differ by less are one. */
const SAME_ANGLE = 1;

const turnBy =
  (angles: Vec3): Mapping =>
  (vector) =>
    angles.reduce((turned, angle, axis) => rotation(ZERO, at(AXES, axis), angle)(turned), vector);

const isSolid = ({ shape }: Cell): boolean => /^(?:hex|prism|tet)/.test(shape);
const degreesOf = ([x, y]: Vec3): number => (Math.atan2(y, x) * 180) / Math.PI;
const halfTurn = (angle: number): number => angle - 180 * Math.round(angle / 180);

/** In each element, the angle of the rolling direction from x, once the blank lies level. */
function rollingAngles(deck: Deck, { cells }: Part, axes: MaterialAxes, level: Mapping): number[] {
  const { card, option, vector, angle } = axes;
  if (![0, 2, 3].includes(option)) refuse(card, `AOPT = ${option} is not supported. Use 0, 2 or 3.`);
  if (option !== 0 && Math.hypot(...level(vector).slice(0, 2)) === 0)
    refuse(card, "the material's vector has no part in the blank's plane. Correct it.");
  return cells.map(({ id, nodes, place }) => {
    const corner = (k: number): Vec3 => level(deck.model.draft.points.get(at(nodes, k)) ?? ZERO);
    const side = subtract(corner(1), corner(0));
    const up = Math.sign(cross(side, subtract(corner(2), corner(0)))[2]);
    const own = deck.model.materialAngles.get(id) ?? angle;
    if (Number.isNaN(own) || (own !== 0 && option === 2))
      refuse(
        own === angle ? card : place,
        'this way to turn the material is not supported. Give one vector, with AOPT 2.',
      );
    const base = option === 0 ? side : option === 2 ? level(vector) : cross(level(vector), [0, 0, up]);
    return degreesOf(base) + up * own;
  });
}

function thicknessOf(deck: Deck, { id, cells, card }: Part, height: number): number {
  if (cells.every(isSolid)) return height;
  const thicknesses = cells.map(({ thickness }) => thickness);
  const [least, most] = [smallest(thicknesses), largest(thicknesses)];
  if (!(least > 0)) refuse(card ?? deck, `part ${id} has no thickness. Give it a *SECTION_SHELL.`);
  if (most > 1.001 * least)
    refuse(card ?? deck, `the thickness of part ${id} runs from ${least} to ${most}. Make a part of each thickness.`);
  return sum(thicknesses) / thicknesses.length;
}

export function importBlank(deck: Deck, parts: readonly Part[], system: UnitSystem | undefined): Blank {
  const { model } = deck;
  const ids = parts.map(({ id }) => id);
  const nodes = model.nodesOfParts(ids, deck);
  const own = (node: number): Vec3 => model.draft.points.get(node) ?? ZERO;
  const { min, max } = boundsOf([...nodes].map(own));
  const sizes = subtract(max, min);
  const normal = sizes.lastIndexOf(smallest(sizes));
  const thicknesses = parts.map((part) => thicknessOf(deck, part, at(sizes, normal)));
  const keywords = parts.map((part) => materialOf(deck, part));
  const areSolid = parts.every(({ cells }) => cells.every(isSolid));
  if (at(sizes, normal) > (areSolid ? 0.2 * largest(sizes) : 0.01 * smallest(thicknesses)))
    refuse(
      at(parts, 0).card ?? deck,
      `the blank (part ${ids.join(', ')}) is no flat sheet across x, y or z: it spans ` +
        `${sizes.map((size) => rounded(size)).join(' x ')}. If one of these parts is a tool, give it *MAT_RIGID.`,
    );
  const units = chooseUnits(deck, at(keywords, 0).body().next(), system);
  const materials = keywords.map((keyword) => importMaterial(deck, keyword, units));
  const upright = at(UPRIGHT, normal);
  const angles = materials.flatMap(({ axes }, i) =>
    axes ? rollingAngles(deck, at(parts, i), axes, turnBy(upright)) : [],
  );
  const [rolling = 0] = angles;
  if (angles.some((angle) => Math.abs(halfTurn(angle - rolling)) > SAME_ANGLE))
    refuse(
      materials.find(({ axes }) => axes)?.axes?.card ?? deck,
      'the rolling direction differs from element to element. Give one for the whole blank, with AOPT 2.',
    );
  const rotate = toVec3(upright.with(2, 0 - Number(halfTurn(rolling).toFixed(3))));
  const turn = turnBy(rotate);
  const offset: Vec3 = [0, 0, 0 - (units.length * (at(min, normal) + at(max, normal))) / 2];
  const keys = {
    unit: units.length === 1 ? undefined : units.name.split('-')[0],
    rotate: rotate.some(Boolean) ? rotate : undefined,
    offset: offset.some(Boolean) ? offset : undefined,
  };
  if (keys.rotate)
    deck.notes.add(
      deck,
      `All is turned by [${rotate.join(', ')}] degrees, so that the blank is level and rolled along x`,
    );
  const pointOf = (node: number): Vec3 => add(turn(scale(own(node), units.length)), offset);
  const regions = parts.flatMap(({ id }, i): [string, object][] => {
    const [thickness, material] = [at(thicknesses, i), at(materials, i).sections];
    const differences = {
      ...(Math.abs(thickness / at(thicknesses, 0) - 1) > 1e-9 && { thickness: thickness * units.length }),
      ...(keywords[i] !== keywords[0] && { material }),
    };
    return Object.keys(differences).length > 0
      ? [[`part ${id}`, { where: { set: `part ${id}` }, ...differences }]]
      : [];
  });
  for (const { card } of parts) {
    const [section] = (card && model.sections.get(card.label(1, 'other'))?.cards) ?? [];
    if (section?.integer(6) === 1) refuse(section, 'a blank of layers with angles is not supported. Set ICOMP to 0.');
    if (section) deck.noteDropped(section, { 'The element formulation': true });
  }
  return {
    parts,
    nodes,
    placement: { units, turn, pointOf, keys },
    bounds: boundsOf([...nodes].map(pointOf)),
    thickness: at(thicknesses, 0) * units.length,
    material: at(materials, 0).sections,
    regions: Object.fromEntries(regions),
  };
}
