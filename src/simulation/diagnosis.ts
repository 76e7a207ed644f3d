/** Says in words what went wrong in a stage, or deserves a look. */
import type { Fault } from '../explicit/faults.ts';
import type { Sample } from '../explicit/samples.ts';
import type { ExplicitStage } from '../explicit/stage.ts';
import { grouped, rounded } from '../formats/text.ts';
import { at } from '../geometry/lists.ts';
import { centreOf } from '../sheet/shape.ts';
import type { Sheet } from '../sheet/sheet.ts';
import type { Failure } from './summary.ts';

const CAUSES: Readonly<Record<Fault['cause'], string>> = {
  inverted: 'turned inside out',
  diverged: 'diverged',
  'not-returned': 'could not be returned to its yield surface',
  collapsed: 'collapsed, and the stable step with it',
};

export const placeText = (position: readonly number[]): string =>
  `(${position.map((value) => value.toFixed(1)).join(', ')}) mm`;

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
export function toolRemarks(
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
