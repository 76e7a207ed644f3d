/** From test data to a material file. */
import { Document, isSeq, visit } from 'yaml';
import { InputError } from '../../formats/input-error.ts';
import { rounded } from '../../formats/text.ts';
import { at, range } from '../../geometry/lists.ts';
import { yieldLawOf, type YieldSurface } from '../yield-surfaces.ts';
import { SourceDocument } from '../../input/document.ts';
import { suggestion } from '../../input/fields.ts';
import { checkDirectionalTests, type DirectionalTests, directionalTests } from '../directional-tests.ts';
import { materialFile } from '../schema.ts';
import { type FlowCurve, flowCurve, isMetal } from './flow-curve.ts';
import { fitCyclic, fitMonotonic, FITTED_LAWS, type HardeningFit, type LawName } from './hardening-fit.ts';
import type { Misfit } from './least-squares.ts';
import type { Bench } from './probes.ts';
import { readTensile, type TensileOptions } from './tensile/file.ts';
import { type Criterion, FITTED_CRITERIA, fitYield, poorFitNote } from './yield-fit.ts';

/** What a modulus, in MPa, suggests where the user says nothing. Forming results hardly depend on these. */
const FAMILIES = [
  { name: 'aluminium', below: 90_000, nu: 0.33, density: '2700 kg/m3', exponent: 8 },
  { name: 'steel', above: 150_000, nu: 0.3, density: '7850 kg/m3', exponent: 6 },
];

/** Lengths are in mm and stresses in MPa. */
export interface CalibrationOptions extends TensileOptions {
  /** By default `swift`, or `chaboche` for a test with load reversals. */
  readonly hardening?: LawName;
  /** By default `yld2004` for more than three directions, `yld2000` for three with stresses, else `hill48`. */
  readonly yield?: Criterion;
  readonly exponent?: number;
  /** Degrees from rolling, of `r`, of `stressRatios`, and of the files if there are several. By default 0, 45, 90. */
  readonly angles?: readonly number[];
  readonly r?: readonly number[];
  readonly stressRatios?: readonly number[];
  readonly biaxialStressRatio?: number;
  readonly biaxialR?: number;
  readonly modulus?: number;
  readonly poisson?: number;
  /** The density with its unit, as in "2700 kg/m3". */
  readonly density?: string;
  /** A grade or material file for the sections that are not fitted. */
  readonly from?: string;
}

export interface Calibration {
  /** The text of the material file. */
  readonly material: string;
  readonly tests: readonly (Pick<FlowCurve, 'modulus' | 'proofStress' | 'tensileStrength' | 'uniformElongation'> & {
    readonly file: string;
  })[];
  /** Model minus test: true stress in MPa along the curve, stress ratios and r-values over the directions. */
  readonly misfit: { readonly stress?: Misfit; readonly stressRatio?: Misfit; readonly r?: Misfit };
  /** How the files were read, and what was assumed. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

const refuse = (message: string): never => {
  throw new InputError(message);
};

function chosen<Word extends string>(flag: string, word: Word, known: readonly Word[]): Word {
  return known.includes(word) ? word : refuse(`${flag}: there is no "${word}". ${suggestion(word, known)}`);
}

/** Each test's stress over the first one's, at the largest plastic work that all of them reach. */
function stressRatiosOf(curves: readonly FlowCurve[]): number[] {
  const works = curves.map(({ plasticStrain, trueStress }) => {
    let work = 0;
    return trueStress.map((stress, i) => (work += stress * (at(plasticStrain, i) - (plasticStrain[i - 1] ?? 0))));
  });
  const common = Math.min(...works.map((work) => at(work, work.length - 1)));
  const stresses = curves.map(({ trueStress }, k) => {
    const i = Math.max(
      1,
      at(works, k).findIndex((work) => work >= common),
    );
    const [low, high] = [at(at(works, k), i - 1), at(at(works, k), i)];
    return at(trueStress, i - 1) + ((at(trueStress, i) - at(trueStress, i - 1)) * (common - low)) / (high - low);
  });
  return stresses.map((stress) => stress / at(stresses, 0));
}

function directionsOf(options: CalibrationOptions, curves: readonly FlowCurve[]): DirectionalTests | undefined {
  const { angles = [0, 45, 90], r, stressRatios, biaxialStressRatio, biaxialR } = options;
  if (curves.length > 1 && stressRatios)
    refuse('Several files give the stress ratios by themselves. Leave out --stress-ratios.');
  if (curves.length > 1 && curves.length !== angles.length) {
    refuse(
      `There are ${curves.length} files for ${angles.length} angles. Give one file for each of --angles, in that order.`,
    );
  }
  const stressRatio = curves.length > 1 ? stressRatiosOf(curves) : stressRatios;
  if (!r && !stressRatio) {
    const idle = [options.angles, options.yield, options.exponent, biaxialStressRatio, biaxialR].some(
      (value) => value !== undefined,
    );
    return idle
      ? refuse('A yield criterion needs directional data. Give --r, --stress-ratios, or a file for each angle.')
      : undefined;
  }
  const flags = new SourceDocument(
    'calibrate',
    JSON.stringify({ angles, r, stressRatio, biaxial: { stressRatio: biaxialStressRatio, r: biaxialR } }),
  );
  const tests = flags.parse(directionalTests);
  checkDirectionalTests((path, message) => flags.refuse(path, message), tests);
  return tests;
}

/** A surface as the `yield` section of a material file. */
export function yieldSection(surface: YieldSurface): Record<string, unknown> {
  const { type, exponent, ...coefficients } = { exponent: undefined, ...surface };
  return { type, exponent, coefficients: yieldLawOf(surface).coefficientsOf?.(surface) ?? coefficients };
}

function fileText(sections: Readonly<Record<string, unknown>>): string {
  const plain: unknown = JSON.parse(
    JSON.stringify(sections, (_, value: unknown) => (typeof value === 'number' ? rounded(value, 7) : value)),
  );
  const document = new Document(plain);
  visit(document, {
    Collection: (_, node, parents) => {
      node.flow = parents.length > 1 && (isSeq(node) || JSON.stringify(node).length < 130);
    },
  });
  return document.toString({ lineWidth: 120 });
}

async function fitHardening(
  bench: Bench,
  file: string,
  curve: FlowCurve,
  law: LawName,
  nu: number,
): Promise<HardeningFit> {
  const monotonic = await fitMonotonic(bench, law, curve);
  if (monotonic) return monotonic;
  const path =
    curve.cyclic ??
    refuse(`${file}: the load is never reversed, so ${law} cannot be fitted. Use a tension-compression test.`);
  return fitCyclic(bench, law, path, {
    proofStress: curve.proofStress,
    elastic: { E: curve.modulus, nu },
  });
}

export async function calibrateMaterial(
  bench: Bench,
  files: readonly { readonly name: string; readonly text: string }[],
  options: CalibrationOptions,
): Promise<Calibration> {
  const [notes, warnings]: [string[], string[]] = [[], []];
  const curves = files.map(({ name, text }) => {
    const record = readTensile(name, text, options);
    const curve = flowCurve(name, record, options);
    const isOwn = !record.strainFromCrosshead && isMetal(curve.modulus);
    if (!isOwn && options.modulus === undefined) {
      refuse(
        `${name}:${at(record.lines, 0)}: the elastic slope of ${rounded(curve.modulus / 1000)} GPa is not the sheet's own. Check the specimen's size, and give the modulus with --modulus.`,
      );
    }
    notes.push(...record.notes.map((note) => `${name}: ${note}`));
    warnings.push(...curve.warnings.map((warning) => `${name}: ${warning}`));
    return curve;
  });
  const directions = directionsOf(options, curves);
  const [curve] = curves;
  if (!curve && !directions) refuse('There is nothing to fit. Give a tensile test file, or --r, or --stress-ratios.');
  if (!curve && options.hardening) refuse('--hardening needs a tensile test. Give its file.');

  const E = curve?.modulus ?? options.modulus;
  const family = FAMILIES.find(({ below = Infinity, above = 0 }) => E !== undefined && E < below && E > above);
  const usual = <Key extends 'nu' | 'density' | 'exponent'>(key: Key, flag: string): (typeof FAMILIES)[number][Key] => {
    if (!family)
      return refuse(
        `Nothing here says what the ${flag.slice(2)} value is. Give ${flag}${key === 'exponent' ? ': 6 for steel, 8 for aluminium' : ''}.`,
      );
    notes.push(`Without ${flag}, ${family[key]} is taken, as for ${family.name}.`);
    return family[key];
  };
  if (E === undefined && options.poisson !== undefined) refuse('--poisson needs a modulus too. Give --modulus.');
  const elastic = E === undefined ? undefined : { E, nu: options.poisson ?? usual('nu', '--poisson') };
  const density =
    options.density ?? (elastic && options.from === undefined ? usual('density', '--density') : undefined);
  new SourceDocument('calibrate', JSON.stringify({ elastic, density })).parse(materialFile);

  const law = chosen('--hardening', options.hardening ?? (curve?.cyclic ? 'chaboche' : 'swift'), FITTED_LAWS);
  const hardening = curve && elastic && (await fitHardening(bench, at(files, 0).name, curve, law, elastic.nu));
  if (hardening && hardening.misfit.rms > 0.03 * curve.tensileStrength) {
    warnings.push(
      `${law} misses the curve by ${rounded(hardening.misfit.rms)} MPa (root mean square). Try another --hardening.`,
    );
  }
  const fitting =
    directions && (directions.angles.length > 3 ? 'yld2004' : directions.stressRatio ? 'yld2000' : 'hill48');
  const criterion = chosen('--yield', options.yield ?? fitting ?? 'hill48', FITTED_CRITERIA);
  if (criterion === 'hill48' && options.exponent !== undefined)
    refuse('hill48 has no exponent. Leave out --exponent, or choose another --yield.');
  const exponent = criterion === 'hill48' ? 2 : (options.exponent ?? usual('exponent', '--exponent'));
  if (!range(6).some((half) => 2 * half + 2 === exponent))
    refuse('--exponent must be even, from 2 to 12. Take 6 for steel and 8 for aluminium.');
  const surface = directions && (await fitYield(bench, criterion, exponent, directions));
  const poorFit = surface && poorFitNote(surface);
  if (poorFit) warnings.push(poorFit);

  const source = `Fitted by presswork calibrate to ${[...files.map(({ name }) => name), ...(surface ? ['directional tests'] : [])].join(', ')}`;
  return {
    material: fileText({
      format: 1,
      source,
      from: options.from,
      elastic,
      density,
      ...hardening?.laws,
      yield: surface && yieldSection(surface.surface),
    }),
    tests: curves.map(({ modulus, proofStress, tensileStrength, uniformElongation }, i) => ({
      file: at(files, i).name,
      modulus,
      proofStress,
      tensileStrength,
      uniformElongation,
    })),
    misfit: {
      stress: hardening?.misfit,
      stressRatio: directions?.stressRatio && surface?.misfit.stressRatio,
      r: directions?.r && surface?.misfit.r,
    },
    notes,
    warnings,
  };
}
