/** `presswork calibrate`. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { FITTED_LAWS } from '../materials/calibration/hardening-fit.ts';
import { FITTED_CRITERIA } from '../materials/calibration/yield-fit.ts';
import { calibrate, type CalibrateOptions } from '../api/forming.ts';
import { aligned } from '../formats/terminal.ts';
import { type Calibration } from '../materials/calibration/calibrate.ts';
import type { Misfit } from '../materials/calibration/least-squares.ts';
import { percent, rounded } from '../formats/text.ts';
import { type Dimension, readQuantity } from '../input/units.ts';
import { print, printJson, warn } from './printing.ts';

const quantity =
  (dimension: Dimension) =>
  (text: string): number => {
    const value = readQuantity(text, dimension);
    if (typeof value !== 'number') throw new InvalidArgumentError(value.problem);
    return value;
  };

const numbers = (text: string): number[] =>
  text
    .trim()
    .split(/\s*,\s*|\s+/)
    .map(quantity('number'));

function reportText({ tests, misfit, notes }: Calibration): string {
  const misfitRow = (name: string, unit: string, of: Misfit | undefined): string[][] =>
    of
      ? [
          [
            `Misfit in ${name}`,
            `${rounded(of.rms, 2)}${unit} root mean square, ${rounded(of.largest, 2)}${unit} at most`,
          ],
        ]
      : [];
  const rows = tests.map(({ file, modulus, proofStress, tensileStrength, uniformElongation }) => [
    file,
    `E ${rounded(modulus / 1000)} GPa, proof stress ${rounded(proofStress, 4)} MPa, strength ${rounded(tensileStrength, 4)} MPa at ${percent(uniformElongation)}`,
  ]);
  const misfits = [
    ...misfitRow('true stress', ' MPa', misfit.stress),
    ...misfitRow('stress ratio', '', misfit.stressRatio),
    ...misfitRow('r', '', misfit.r),
  ];
  return [...notes, ...rows.map((row) => row.join(': ')), ...aligned(misfits)].join('\n');
}

async function calibrateCommand(files: string[], flags: CalibrateOptions & { json?: boolean }): Promise<void> {
  const calibration = await calibrate(files, flags);
  calibration.warnings.forEach(warn);
  if (flags.json) return printJson(calibration);
  const report = reportText(calibration);
  // Without --out, what is printed is itself a material file.
  if (flags.out === undefined) return print(`${report.replace(/^/gm, '# ')}\n${calibration.material.trimEnd()}`);
  print(`${report}\nWrote ${flags.out}. A scenario names it with "material: ${flags.out}".`);
}

export function addCalibrate(program: Command): void {
  const command = program
    .command('calibrate')
    .description('fit a material to tensile tests and directional data')
    .argument('[files...]', 'a tensile test along rolling as CSV, or one for each angle')
    .option('--out <file>', 'the material file to write (default: print it)')
    .option('--from <grade>', 'a grade or file for the sections that are not fitted')
    .addOption(new Option('--hardening <law>', 'default: swift, or chaboche for a cyclic test').choices(FITTED_LAWS))
    .addOption(
      new Option('--yield <criterion>', 'default: the simplest that can follow the data').choices(FITTED_CRITERIA),
    )
    .option('--exponent <a>', "of Barlat's criteria: 6 for steel, 8 for aluminium", quantity('number'))
    .option('--angles <list>', 'degrees from rolling (default: 0,45,90)', numbers)
    .option('--r <list>', 'the r-value at each angle', numbers)
    .option('--stress-ratios <list>', 'the yield stress at each angle over that at 0', numbers)
    .option('--biaxial-stress-ratio <ratio>', 'from a bulge test', quantity('number'))
    .option('--biaxial-r <r>', 'from a disc compression test', quantity('number'))
    .option('--modulus <stress>', 'replaces the measured one, as in "70 GPa"', quantity('stress'))
    .option('--poisson <ratio>', "Poisson's ratio", quantity('number'))
    .option('--density <density>', 'as in "2700 kg/m3"')
    .option('--gauge-length <length>', 'for a file of extensions', quantity('length'))
    .option('--area <mm2>', 'the cross-section, for a file of forces', quantity('number'));
  for (const column of ['strain', 'stress', 'extension', 'force']) {
    command
      .option(`--${column}-column <name>`, 'its header, or its number from 1')
      .option(`--${column}-unit <unit>`, "replaces the header's");
  }
  command
    .addOption(
      new Option('--measure <kind>', 'what the stress and strain columns hold').choices(['engineering', 'true']),
    )
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['.', ',']))
    .option('--json', 'print the outcome as JSON')
    .action(calibrateCommand);
}
