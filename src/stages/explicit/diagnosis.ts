/** Says in words what went wrong in a stage, or deserves a look. */
import type { Fault } from '../../solvers/explicit/faults.ts';
import type { Sample } from '../../solvers/explicit/samples.ts';
import type { IntervalEnd } from '../../solvers/explicit/solve.ts';
import type { ExplicitStage } from '../../solvers/explicit/stage.ts';
import { grouped, placeText, rounded } from '../../formats/text.ts';
import { at, largest } from '../../geometry/lists.ts';
import { length, subtract } from '../../geometry/vectors.ts';
import { centreOf } from '../../sheet/shape.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import type { Failure } from '../record/failure.ts';

/** Of the thickness. A sheet that moves less than this is at rest. */
const STILL_SHARE = 0.1;

const CAUSES: Readonly<Record<Fault['cause'], string>> = {
  inverted: 'turned inside out',
  diverged: 'diverged',
  'not-returned': 'could not be returned to its yield surface',
  collapsed: 'collapsed, and the stable step with it',
};

/** @param last the last sample before the fault, and `sheet` the sheet then */
export function failureOf(
  fault: Fault,
  stage: number,
  sheet: Sheet,
  last: Sample,
  tools: readonly string[],
  startTime: number,
): Failure {
  const { element, step, cause } = fault;
  const travels = last.tools.flatMap(({ travel }, i) =>
    Math.abs(travel) > 0.005 ? [`${at(tools, i)} at ${travel.toFixed(2)} mm`] : [],
  );
  const time = startTime + fault.time;
  const when = [`step ${grouped(step)} of stage ${stage}`, `time ${rounded(time)} s`, ...travels].join(', ');
  const message =
    `Element ${element} at ${placeText(centreOf(sheet, element))} ${CAUSES[cause]} (${when}). ` +
    `Look there in final.vtu for a tear or for tools that crush the sheet; if there is neither, raise stages.${stage}.steps.`;
  return { message, stage, time, element, position: centreOf(sheet, element) };
}

/** Tools that did not do what the scenario expects of them. */
export function toolNotes(
  stage: ExplicitStage,
  index: number,
  samples: readonly Sample[],
  names: readonly string[],
): string[] {
  return stage.tools.flatMap(({ travel, pressing }, i) => {
    const states = samples.map(({ tools }) => at(tools, i));
    const tool = `In stage ${index}, "${at(names, i)}"`;
    if ((travel > 0 || pressing) && states.every(({ force }) => force === 0))
      return [`${tool} never touched the sheet.`];
    if (!pressing || states.some(({ force }) => force > 0.9 * pressing.force)) return [];
    return [`${tool} never carried its set force: it rested on its spacer, or the sheet gave way.`];
  });
}

/** @param ends the last few intervals of a quasi-static stage, when its tools have all but stopped */
export function swingNotes(ends: readonly IntervalEnd[], index: number): string[] {
  const [early, late] = [at(ends, 0), at(ends, ends.length - 1)];
  const [from, to] = [early.glance(), late.glance()];
  // A viscous sheet goes on creeping in its real time, whatever the steps.
  if (to.blocks.some(({ material }) => material.ply && material.feelsRate)) return [];
  const swing = largest(
    to.positions.map(({ position }, nodePair) => length(subtract(position, at(from.positions, nodePair).position))),
  );
  const driven = largest([
    0,
    ...late.sample.tools.map(({ travel, force }, i) =>
      force === 0 ? 0 : Math.abs(travel - at(early.sample.tools, i).travel),
    ),
  ]);
  if (swing < STILL_SHARE * to.thickness + 3 * driven) return [];
  return [
    `The sheet still swings at the end of stage ${index}, by ${rounded(swing, 2)} mm or more, so the shape of its free parts is ` +
      `uncertain there. Raise stages.${index}.steps to measure them under load. A springback stage is not affected.`,
  ];
}

/** @param size of the first mesh's elements */
export const unseenWrinkles = (size: number): string =>
  `Refinement leaves flat parts coarse, so wrinkles shorter than ${rounded(4 * size, 2)} mm could not start there, ` +
  'and the verdict does not cover them. To judge a flange, run with "refinement: none" and small elements.';
