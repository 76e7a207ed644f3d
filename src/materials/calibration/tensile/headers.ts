/** What a column holds, going by its English, French or German header. */
import type { DelimitedTable } from '../../../formats/delimited.ts';
import { at } from '../../../geometry/lists.ts';
import type { TensileOptions } from './record.ts';
import { isSameUnit, isUnit, type Quantity, quantityOf } from './units.ts';

export interface Column {
  readonly index: number;
  readonly header: string;
  /** The header without its unit. */
  readonly name: string;
  /** Empty where the file gives none. */
  readonly unit: string;
  readonly quantity: Quantity | undefined;
  readonly measure: TensileOptions['measure'];
  readonly sensor: 'extensometer' | 'crosshead' | undefined;
}

const STRESS = /stress|contrainte|spannung|sigma|σ/;
const FORCE = /force|load|kraft|charge|effort|\blast\b/;
const STRAIN = /strain|dehnung|deform|umformgrad|\beps|ε/;
const EXTENSION = /exten[sz]|elongation|allongement|verla?e?ngerung|la?e?ngena?e?nderung/;
const CROSSHEAD = /cross ?head|stroke|travel|displ|placement|position|traverse|course|weg\b|verschiebung|actuator/;
const EXTENSOMETER = /extenso|aufnehmer|video|\bdic\b|ga(?:u)?ge/;
/** Columns that are named after a quantity but hold something else. */
const OTHER =
  /\brate\b|speed|vitesse|geschwindigkeit|transv|lateral|width|thick|largeur|epaisseur|quer(?!haupt)|breite|dicke|plasti|elasti/;
const TRUE = /\btrue|\bvraie?s?\b|\bwahre?|rationnel|\breel|\blog|hencky|cauchy|umformgrad|flie(?:ss|ß)|\bflow/;
const ENGINEERING = /\beng|nominal|\bnenn|\btechn|conventionn?el|ingenieur|^e ?(?:stress|strain)/;

/** Lower case words without accents: `C_1_Déform1` and `trueStress` become `c 1 deform1` and `true stress`. */
export const wordsOf = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(\p{Ll})(\p{Lu}\p{Ll})/gu, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();

export const saysTrue = (text: string): boolean => TRUE.test(wordsOf(text));

/** "Tstress" may be short for true or for tensile stress. */
export const startsWithT = (name: string): boolean => /^t ?(?:stress|strain)/.test(wordsOf(name));

function nameAndUnit(header: string): [string, string] {
  const isNote = (text: string): boolean =>
    [TRUE, ENGINEERING, STRAIN, EXTENSION, CROSSHEAD, EXTENSOMETER, OTHER].some((words) => words.test(wordsOf(text)));
  const brackets = [...header.matchAll(/[([]([^()[\]]*)[)\]]/g)].map(([whole, inner = '']) => ({ whole, inner }));
  const found = brackets.findLast(({ inner }) => isUnit(inner)) ?? brackets.findLast(({ inner }) => !isNote(inner));
  if (found) return [header.replace(found.whole, '').trim(), found.inner.trim()];
  // As in "Stress / MPa", "Kraft in kN" and "strain_%". A last "1" numbers a channel.
  for (const { index, 0: gap } of header.matchAll(/\s+(?:in|en)\s+|[\s_/,]+|(?=%)/gi)) {
    const unit = header.slice(index + gap.length);
    if (unit !== '1' && isUnit(unit)) return [header.slice(0, index), unit];
  }
  return [header, ''];
}

/** The unit has the last word: machines write "Standardkraft" over MPa and "Déformation" over mm. */
function quantityIn(words: string, unit: string): Quantity | undefined {
  const byUnit = quantityOf(unit);
  if (OTHER.test(words)) return undefined;
  if (words === '') return byUnit;
  if (STRESS.test(words) || FORCE.test(words)) {
    if (byUnit === 'stress' || byUnit === 'force') return byUnit;
    if (byUnit === undefined) return STRESS.test(words) ? 'stress' : 'force';
  }
  if (![STRAIN, EXTENSION, CROSSHEAD].some((pattern) => pattern.test(words))) {
    return byUnit === 'stress' || byUnit === 'force' ? (words.length <= 2 ? byUnit : undefined) : undefined;
  }
  if (byUnit) return byUnit === 'strain' || byUnit === 'extension' ? byUnit : undefined;
  return STRAIN.test(words) ? 'strain' : 'extension';
}

function sensorIn(words: string, quantity: Quantity | undefined): Column['sensor'] {
  if (EXTENSOMETER.test(words)) return 'extensometer';
  // "Tensile strain (Extension)" is worked out from the travel of the crosshead.
  if (CROSSHEAD.test(words) || /strain extension/.test(words)) return 'crosshead';
  return quantity === 'extension' && STRAIN.test(words) ? 'extensometer' : undefined;
}

export function columnsOf({ names, units }: DelimitedTable): Column[] {
  const hasShortEngineering = names.some((name) => /^e ?(?:stress|strain)/.test(wordsOf(name)));
  return names.map((text, index) => {
    const header = text.slice(0, 200).replace(/\s+/g, ' ');
    const [name, ownUnit] = nameAndUnit(header);
    const cell = at(units, index).replace(/^[([]\s*|\s*[)\]]$/g, '');
    // A dash is the unit of a plain strain; under anything else it only fills the cell.
    const below = cell === '-' && ownUnit !== '' && quantityOf(ownUnit) !== 'strain' ? '' : cell;
    // Two units that differ are joined into one that is refused if the column is used.
    const differ = below !== '' && isUnit(ownUnit) && !isSameUnit(ownUnit, below);
    const unit = differ ? `${ownUnit} or ${below}` : below || ownUnit;
    const words = wordsOf(name);
    const quantity = quantityIn(words, unit);
    const isTrue = TRUE.test(words) || (hasShortEngineering && startsWithT(name));
    const measure = isTrue ? 'true' : ENGINEERING.test(words) ? 'engineering' : undefined;
    return { index, header, name, unit, quantity, measure, sensor: sensorIn(words, quantity) };
  });
}
