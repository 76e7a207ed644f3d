/**
 * The clock of a hold. Its steps are as many and as long whatever its duration, but each interval stands for more of
 * the process than the one before: a part cools and closes in the first seconds, and may then be held for an hour.
 */
import type { Process } from './process.ts';

/** s. A hold starts at the pace of a stage that lasts this long. */
const OPENING = 1;
const BISECTIONS = 60;

type Timed = Pick<Process, 'duration' | 'isHold'>;

/** The duration of a stage that runs all through as fast as this one starts. */
export const openingDuration = ({ duration, isHold }: Timed): number =>
  isHold ? Math.min(duration, OPENING) : duration;

/** The logarithm of the last pace over the first. */
function growthOf(stage: Timed): number {
  const ratio = stage.duration / openingDuration(stage);
  if (ratio === 1) return 0;
  let [low, high] = [0, 50];
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (low + high) / 2;
    [low, high] = Math.expm1(middle) / middle < ratio ? [middle, high] : [low, middle];
  }
  return high;
}

/** Both times run from 0 to the stage's duration. */
export function processTime(stage: Timed, solverTime: number): number {
  const growth = growthOf(stage);
  return growth
    ? (stage.duration * Math.expm1((growth * solverTime) / stage.duration)) / Math.expm1(growth)
    : solverTime;
}

export function solverTime(stage: Timed, time: number): number {
  const growth = growthOf(stage);
  return growth ? (stage.duration * Math.log1p((time / stage.duration) * Math.expm1(growth))) / growth : time;
}
