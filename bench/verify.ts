/** `npm run verify`: how far the example cup moves under changes that should not move it. Takes some minutes. */
import { largest, smallest } from '../src/geometry/lists.ts';
import { countEars } from '../src/measures/kinds/earing.ts';
import { drawCup, heightsOf, largestDifference, variants } from './cup-variants.ts';
import { restartWithSoftwareGpu } from './software-gpu.ts';

const CRITERIA = { mises: ['material.yield={type: mises}'], hill48: [], yld2004: ['material=AA2090-T3'] };

await restartWithSoftwareGpu();

function report(element: string, check: string, millimetres: number, tolerance: number): void {
  const isMet = millimetres <= tolerance;
  console.log(
    `${element.padEnd(8)}${check.padEnd(40)}${millimetres.toFixed(4)} mm (at most ${tolerance})${isMet ? '' : '  MISSED'}`,
  );
  if (!isMet) process.exitCode = 1;
}

for (const element of ['q1sts', 'shb8ps']) {
  const settings = [`blank.element=${element}`];
  const base = await drawCup(settings);
  for (const [name, variant] of Object.entries(variants(base.run.steps))) {
    report(element, name, largestDifference(base, await drawCup(settings, variant)), variant.tolerance);
  }
}

for (const element of ['q1sts', 'shb8ps']) {
  for (const [criterion, material] of Object.entries(CRITERIA)) {
    const settings = [`blank.element=${element}`, ...material];
    const [usual, fine] = [
      await drawCup(settings),
      await drawCup([...settings, 'blank.elementSize=1.25'], { threads: undefined }),
    ];
    const ears = [usual, fine].map((each) => countEars(heightsOf(each))).join(' and ');
    report(element, `${criterion}, half the size: ${ears} ears`, largestDifference(usual, fine), 0.3);
    if (criterion === 'mises')
      report(element, 'mises, level rim', largest(heightsOf(usual)) - smallest(heightsOf(usual)), 0.15);
  }
}
