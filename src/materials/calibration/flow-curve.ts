/** From a tensile test to true stress over true plastic strain, between the proof stress and necking. */
import { percent, rounded } from '../../formats/text.ts';
import { at, largest } from '../../geometry/lists.ts';
import { MOST_PATH_POINTS, type Path, thinnedPath } from './tensile/cycles.ts';
import { type ElasticLine, elasticLine, METAL_MODULI, PROOF_STRAIN, proofPoint } from './tensile/elastic.ts';
import { checkOrder, checkSpikes, endsRising, maximumForce, reversalsOf, withoutLoops } from './tensile/path.ts';
import { checkRanges } from './tensile/plausibility.ts';
import { type Curve, refuse, rowsWhere, type TensileRecord } from './tensile/record.ts';
import { indexOfLargest, intervals, meansOf } from './tensile/series.ts';

export interface FlowCurve {
  /** Young's modulus in MPa, which is the unit of all these stresses. */
  modulus: number;
  /** Engineering stress at 0.2 % plastic strain. */
  proofStress: number;
  /** Engineering stress at the maximum force. */
  tensileStrength: number;
  /** Engineering strain at the maximum force, elastic part included. */
  uniformElongation: number;
  /** Strictly rising, from the proof point at about 0.002. */
  plasticStrain: number[];
  trueStress: number[];
  /** Where the load is reversed: true strain and true stress along the whole test, from zero to necking. */
  cyclic?: Path;
  warnings: string[];
}

const MOST_POINTS = 200;
const FEWEST_POINTS = 4;
const FEWEST_ELASTIC_ROWS = 4;
/** MPa. Beyond these, no machine is to blame: a strain unit is off by a factor of 100. */
const POSSIBLE_SLOPES = { least: 2500, leastOfCrosshead: 500, most: 2e6 };

export const isMetal = (modulus: number): boolean => modulus >= METAL_MODULI.least && modulus <= METAL_MODULI.most;
const gigapascal = (modulus: number): string => `${rounded(modulus / 1000)} GPa`;

/** For a file without an elastic part. A strain that is counted from yield is shifted to put that point on the line. */
function givenLine(file: string, { strain, stress, lines }: Curve, modulus: number | undefined): ElasticLine {
  if (modulus === undefined)
    refuse(file, at(lines, 0), 'the curve has no elastic part to measure. Give the modulus with --modulus.');
  return { slope: modulus, origin: Math.min(0, at(strain, 0) - at(stress, 0) / modulus), first: 0, last: 0 };
}

function slopeWarnings(file: string, curve: Curve, line: ElasticLine, isFromCrosshead: boolean): string[] {
  const { slope, first, last } = line;
  const { least, leastOfCrosshead, most } = POSSIBLE_SLOPES;
  const cause = `elastic slope is ${gigapascal(slope)}, which is not a metal's`;
  if (slope > most || slope < (isFromCrosshead ? leastOfCrosshead : least))
    refuse(
      file,
      at(curve.lines, first),
      `the ${cause}. Check --strain-unit, --stress-unit, --gauge-length and --area.`,
    );
  const warnings: string[] = [];
  const outcome = 'Plastic strain is counted from that slope; the true modulus must come from --modulus.';
  if (isFromCrosshead) {
    const stretch = `The strain comes from the crosshead, so the slope of ${gigapascal(slope)} includes the machine`;
    warnings.push(`${stretch}${isMetal(slope) ? '' : " and is not a metal's"}. ${outcome}`);
  } else if (!isMetal(slope)) warnings.push(`The ${cause}: check the units and the specimen's size. ${outcome}`);
  if (last - first + 1 < FEWEST_ELASTIC_ROWS)
    warnings.push(`The elastic slope rests on ${last - first + 1} points. Check it, or give --modulus.`);
  return warnings;
}

/** The specimen's own engineering strain: the measured elastic part, with the machine's in it, gives way to its own. */
function specimenStrain({ strain, stress }: Curve, { origin, slope }: ElasticLine, modulus: number): number[] {
  return strain.map((value, i) => value - origin + at(stress, i) * (1 / modulus - 1 / slope));
}

function cyclicPath(record: Curve, line: ElasticLine, modulus: number, turns: readonly number[], end: number): Path {
  // The toe gives way to the elastic line, which starts at zero.
  const part = rowsWhere(record, (i) => i >= line.first && i <= end);
  const strain = specimenStrain(part, line, modulus);
  const path = {
    strain: [0, ...strain.map(Math.log1p)],
    stress: [0, ...part.stress.map((value, i) => value * (1 + at(strain, i)))],
  };
  return thinnedPath(path, [0, ...[...turns, end].map((row) => row - line.first + 1)]);
}

/** The ends are kept; the points between them are averages. */
function thinned(
  strain: readonly number[],
  stress: readonly number[],
): Pick<FlowCurve, 'plasticStrain' | 'trueStress'> {
  const last = strain.length - 1;
  const groups = intervals(strain, at(strain, 0), at(strain, last), MOST_POINTS - 2);
  const thin = (values: readonly number[]): number[] => [at(values, 0), ...meansOf(values, groups), at(values, last)];
  return { plasticStrain: thin(strain), trueStress: thin(stress) };
}

function checkRecord(file: string, record: Curve, modulus: number | undefined): void {
  checkRanges(file, record, 'strain', 'stress');
  const line = at(record.lines, 0);
  if (modulus !== undefined && !isMetal(modulus))
    refuse(file, line, `--modulus is ${modulus} MPa, which is not a metal's. Give one from 30 to 450 GPa.`);
  checkOrder(file, record);
  checkSpikes(file, record);
  if (at(record.stress, 0) > 0.98 * largest(record.stress))
    refuse(file, line, 'the stress never rises above its first value. Export the test from the start of loading.');
}

export function flowCurve(file: string, record: TensileRecord, options: { modulus?: number }): FlowCurve {
  checkRecord(file, record, options.modulus);
  const turns = reversalsOf(file, record);
  const [firstTurn = Infinity] = turns;
  if (turns.length > MOST_PATH_POINTS / 10)
    refuse(file, at(record.lines, firstTurn), `the load is reversed ${turns.length} times. Keep the first 20 cycles.`);
  const { curve, loops } = withoutLoops(rowsWhere(record, (i) => i <= firstTurn));
  const measured = elasticLine(curve, record.strainFromCrosshead);
  const line = measured ?? givenLine(file, curve, options.modulus);
  const warnings = measured ? slopeWarnings(file, curve, measured, record.strainFromCrosshead) : [];
  const modulus = options.modulus ?? line.slope;
  if (isMetal(line.slope) && Math.abs(line.slope / modulus - 1) > 0.2)
    warnings.push(`The file shows a modulus of ${gigapascal(line.slope)}, but ${gigapascal(modulus)} is given.`);

  const noPlasticPart = (): never => {
    const cause = `the curve has no plastic part: fewer than ${FEWEST_POINTS} points lie between yield and the maximum force`;
    const remedy = 'Export the whole test, and check --strain-unit.';
    return refuse(file, at(curve.lines, indexOfLargest(curve.stress)), `${cause}. ${remedy}`);
  };
  const proof = proofPoint(curve, line) ?? noPlasticPart();
  const isCoarse = Math.abs(at(curve.stress, proof.row) - (curve.stress[proof.row - 1] ?? 0)) > 0.1 * proof.stress;
  // Without an elastic part, the row before may be the origin, and a line from there says nothing about yield.
  const proofStress = isCoarse && !measured ? at(curve.stress, proof.row) : proof.stress;
  if (isCoarse) warnings.push('No point lies near 0.2 % plastic strain, so the proof stress is an estimate.');

  const neck = maximumForce(curve, proof.row);
  // A rigid specimen is nearer the truth than one as soft as the machine: a metal's elastic strain is tiny.
  const ownModulus = options.modulus ?? (isMetal(modulus) && !record.strainFromCrosshead ? modulus : Infinity);
  const strain = specimenStrain(curve, line, ownModulus);
  const strains = [PROOF_STRAIN + proofStress / ownModulus, ...strain.slice(proof.row, neck.row + 1)];
  const stresses = [proofStress, ...curve.stress.slice(proof.row, neck.row), neck.stress];
  const trueStress = stresses.map((value, i) => value * (1 + at(strains, i)));
  const plasticStrain = strains.map((value, i) => Math.log1p(value) - at(trueStress, i) / ownModulus);
  const flow = thinned(plasticStrain, trueStress);
  const reach = at(plasticStrain, plasticStrain.length - 1);
  if (flow.plasticStrain.length < FEWEST_POINTS || !(reach > 1.5 * PROOF_STRAIN)) noPlasticPart();
  if (loops.length > 0) warnings.push(`Unloading and reloading is left out, first after line ${at(loops, 0)}.`);

  const result = { modulus, proofStress, ...flow, warnings };
  if (turns.length === 0) {
    if (endsRising(curve))
      warnings.push('The curve ends before necking, so strength and uniform elongation are lower bounds.');
    return { ...result, tensileStrength: neck.greatest, uniformElongation: at(strain, neck.row) };
  }
  const lastNeck = turns.length % 2 === 0 ? maximumForce(record, at(turns, turns.length - 1) + 1) : undefined;
  const end = lastNeck?.row ?? record.lines.length - 1;
  const top = lastNeck && lastNeck.greatest > neck.greatest ? lastNeck : undefined;
  warnings.push(
    `The load is reversed after line ${at(record.lines, firstTurn)}, so the flow curve ends at ${percent(reach)} ` +
      'plastic strain. Strength and uniform elongation are not those of a plain tensile test.',
  );
  return {
    ...result,
    tensileStrength: (top ?? neck).greatest,
    uniformElongation: top ? at(specimenStrain(record, line, ownModulus), top.row) : at(strain, neck.row),
    cyclic: cyclicPath(record, line, modulus, turns, end),
  };
}
