/** `npm run verify`: how far the example cup moves under changes that should not move it. Takes some minutes. */
import { largest, smallest } from '../src/geometry/lists.ts';
import { drawCup, heightsOf, largestDifference, variants } from './cup-variants.ts';
import { restartWithSoftwareGpu } from './software-gpu.ts';

await restartWithSoftwareGpu();

function report(element: string, check: string, millimetres: number, tolerance: number): void {
  const isMet = millimetres <= tolerance;
  console.log(
    `${element.padEnd(8)}${check.padEnd(30)}${millimetres.toFixed(4)} mm (at most ${tolerance})${isMet ? '' : '  MISSED'}`,
  );
  if (!isMet) process.exitCode = 1;
}

for (const element of ['q1sts', 'shb8ps']) {
  const settings = [`blank.element=${element}`];
  const base = await drawCup(settings);
  for (const [name, variant] of Object.entries(variants(base.run.steps))) {
    report(element, name, largestDifference(base, await drawCup(settings, variant)), variant.tolerance);
  }
  const level = heightsOf(await drawCup([...settings, 'material.yield={type: mises}']));
  report(element, 'rim with von Mises', largest(level) - smallest(level), 0.15);
}
