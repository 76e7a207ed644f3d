/** An equilibrium of a structure in words, and the numbers that the summary has of it. */
import { rounded } from '../../formats/text.ts';
import { range } from '../../geometry/lists.ts';
import { eachOf, type Shape } from '../../input/shape.ts';
import type { StructureData } from '../../scenario/structure-schema.ts';
import { numberText } from '../../formats/numbers.ts';
import type { Components, Span, Stressed } from '../../solvers/implicit/results.ts';
import type { StageFinding } from '../stage.ts';

export const figureText = (value: number): string => numberText(value, 5);

/** What is round-off beside the largest component shows as zero. */
const componentsText = ({ x, y, z, magnitude }: Components, unit: string): string =>
  `(${[x, y, z].map((value) => figureText(Math.abs(value) < 1e-7 * magnitude ? 0 : value)).join(', ')}) ${unit}`;

export function equilibriumFinding(end: Stressed): StageFinding {
  const { displacement, stress, plasticStrain, probes, reactions, normalStress = {} } = end;
  const flow = plasticStrain > 0 ? `, plastic strain ${rounded(plasticStrain)}` : '';
  return {
    answer: `largest displacement ${figureText(displacement)} mm`,
    rest: `von Mises stress ${figureText(stress)} MPa${flow}`,
    details: [
      ...Object.entries(probes).map(([name, moved]) => `${name} moves by ${componentsText(moved, 'mm')}`),
      ...Object.entries(reactions).map(([name, force]) => `${name} holds with ${componentsText(force, 'N')}`),
      ...Object.entries<Span>(normalStress).map(
        ([face, { min, max }]) =>
          `the stress normal to the ${face} face is ${figureText(min)} to ${figureText(max)} MPa`,
      ),
    ],
  };
}

function readingShape({ probes, supports }: StructureData): Record<string, Shape> {
  const components = ['x', 'y', 'z', 'magnitude'];
  return {
    factor: 'number',
    displacement: 'length',
    probes: eachOf(eachOf('length', components), Object.keys(probes)),
    reactions: eachOf(eachOf('force', components), Object.keys(supports)),
  };
}

/** Of a list of so many `Reading`s. */
export const readingsShape = (structure: StructureData, count: number): Shape =>
  eachOf(readingShape(structure), range(count).map(String));

/** Of a `Stressed`. */
export function equilibriumShape(structure: StructureData): Record<string, Shape> {
  const faces = eachOf(eachOf('stress', ['min', 'mean', 'max']), ['bottom', 'top']);
  const hasFaces = [structure.element].flat().includes('sb7');
  return {
    ...readingShape(structure),
    stress: 'stress',
    plasticStrain: 'number',
    ...(hasFaces && { normalStress: faces }),
  };
}
