/** Catches wrong units by what no metal does. */
import { rounded } from '../../../formats/text.ts';
import { at, largest, smallest } from '../../../geometry/lists.ts';
import { type Chosen, type Refusal, titleOf } from './columns.ts';
import { elasticLine } from './elastic.ts';
import { type Curve, refuse, type TensileRecord } from './record.ts';
import { type Quantity, UNIT_CHOICES } from './units.ts';

export const LARGEST_STRAIN = 1.5;
/** The range of tensile strengths in MPa, from lead to music wire. */
const STRENGTHS = { least: 10, most: 3500 };
/** MPa. The lower bound lies between magnesium and the number that steel has in ksi. */
const CONFIRMING_MODULI = { least: 38_000, most: 450_000 };
/** No sheet has a strength of this many ksi. */
const SURELY_MEGAPASCAL = 350;
const FEWEST_ROWS = 10;

const FLAGS: Record<Quantity, string> = {
  strain: '--strain-unit',
  stress: '--stress-unit',
  force: '--force-unit and --area',
  extension: '--extension-unit and --gauge-length',
};

export function checkRanges(file: string, { strain, stress, lines }: Curve, stretch: Quantity, load: Quantity): void {
  if (lines.length < FEWEST_ROWS)
    refuse(file, lines[0] ?? 1, `has too few points: ${lines.length}. Export at least ${FEWEST_ROWS}.`);
  const lineOf = (values: number[], value: number): number => at(lines, Math.max(0, values.indexOf(value)));
  const [peak, trough] = [largest(stress), smallest(stress)];
  if (-trough > 5 * Math.abs(peak)) {
    const remedy = 'Give a tensile test, with tension counted positive.';
    refuse(file, lineOf(stress, trough), `the load is compressive throughout. ${remedy}`);
  }
  if (!(peak >= STRENGTHS.least && peak <= STRENGTHS.most)) {
    const cause = `the greatest stress is ${rounded(peak)} MPa, but metals have ${STRENGTHS.least} to ${STRENGTHS.most}`;
    refuse(file, lineOf(stress, peak), `${cause}. Check this value and ${FLAGS[load]}.`);
  }
  const span = largest(strain) - smallest(strain);
  if (!(span <= LARGEST_STRAIN)) {
    const cause = `the strain spans ${rounded(100 * span)} %, more than a tensile test gives`;
    const hint = stretch === 'strain' ? ': a strain in percent needs --strain-unit %' : '';
    refuse(file, lineOf(strain, largest(strain)), `${cause}. Check this value and ${FLAGS[stretch]}${hint}.`);
  }
}

/** Units that the file does not give stand only if they lead to the modulus of a metal. */
export function checkAssumedUnits(record: TensileRecord, assumed: readonly Chosen[], refuseHeader: Refusal): void {
  const slope = elasticLine(record, record.strainFromCrosshead)?.slope;
  const doubtful =
    slope === undefined
      ? assumed.filter(({ quantity }) => quantity === 'stress' && largest(record.stress) < SURELY_MEGAPASCAL)
      : assumed.filter(() => slope < CONFIRMING_MODULI.least || slope > CONFIRMING_MODULI.most);
  if (doubtful.length === 0) return;
  const clue =
    slope === undefined
      ? 'there is no elastic slope to tell it by'
      : `the usual choice gives a modulus of ${rounded(slope / 1000)} GPa, which is not a metal's`;
  const remedies = doubtful.map(({ quantity }) => `--${quantity}-unit (${UNIT_CHOICES[quantity]})`);
  refuseHeader(
    `no unit is given for ${doubtful.map(titleOf).join(' and ')}, and ${clue}. Give ${remedies.join(' and ')}.`,
  );
}
