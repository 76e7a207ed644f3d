/** A deck names no units. Its material tells which consistent set it is in. */
import type { Card } from '../formats/dyna/cards.ts';
import { refuse } from '../formats/places.ts';
import { rounded } from '../formats/text.ts';
import type { Deck } from './deck.ts';

/** Each system's units in mm, tonnes and seconds, which go with N and MPa. */
const SYSTEMS = {
  'mm-t-s': [1, 1, 1],
  'mm-kg-ms': [1, 1e-3, 1e-3],
  'mm-g-ms': [1, 1e-6, 1e-3],
  'mm-kg-s': [1, 1e-3, 1],
  'm-kg-s': [1000, 1e-3, 1],
  'in-lbf-s': [25.4, 4.4482216152605 / 25.4, 1],
} as const;

export type UnitSystem = keyof typeof SYSTEMS;
export const UNIT_SYSTEMS = Object.keys(SYSTEMS) as UnitSystem[];

/** One of the deck's units in mm, s, N, MPa and kg/m3. */
export interface Units {
  readonly name: UnitSystem;
  readonly length: number;
  readonly time: number;
  readonly force: number;
  readonly stress: number;
  readonly density: number;
}

function unitsOf(name: UnitSystem): Units {
  const [length, mass, time] = SYSTEMS[name];
  const force = (mass * length) / time ** 2;
  return { name, length, time, force, stress: force / length ** 2, density: (1e12 * mass) / length ** 3 };
}

/** Whether a sheet can have this density, in kg/m3. */
export const isSheetDensity = (density: number): boolean => density >= 100 && density <= 25_000;

/** @param material the blank's first card, with density and modulus */
export function chooseUnits(deck: Deck, material: Card, given: UnitSystem | undefined): Units {
  const choices = `--units, one of ${UNIT_SYSTEMS.join(', ')}`;
  if (given !== undefined)
    return UNIT_SYSTEMS.includes(given) ? unitsOf(given) : refuse(deck, `"${given}" is not known. Give ${choices}.`);
  const [density, modulus] = [material.real(1), material.real(2)];
  const isStiff = ({ stress }: Units): boolean => modulus * stress >= 1000 && modulus * stress <= 500_000;
  const fitting = UNIT_SYSTEMS.map(unitsOf).filter(
    (units) => isStiff(units) && isSheetDensity(density * units.density),
  );
  const [units = unitsOf('mm-t-s'), rival] = fitting;
  if (rival || !isStiff(units))
    refuse(material, `a density of ${density} and a modulus of ${modulus} leave the units open. Give ${choices}.`);
  const reason = fitting.length > 0 ? "as the blank's density and modulus show" : 'though the density fits no units';
  const shown = rounded((modulus * units.stress) / 1000);
  deck.notes.add(
    material,
    `The deck is taken to be in ${units.name}, ${reason}: E is ${shown} GPa. If not, give --units`,
  );
  return units;
}
