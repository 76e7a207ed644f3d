/** A formed part as the keyword file that LS-DYNA calls dynain, in its standard fixed format. */
import { at } from '../../geometry/lists.ts';
import { cross, dot, subtract } from '../../geometry/vectors.ts';
import { commentText, inGlobalAxes, linesOf, type Shell, type ShellPart, textOf } from '../shell-part.ts';

const whole = (width: number, values: readonly number[]): string =>
  values.map((value) => String(value).padStart(width)).join('');

/** Writes each number with as many decimals as still leave a blank before it. */
const real = (width: number, values: readonly number[]): string =>
  values
    .map((value) => value.toFixed(Math.max(0, width - 3 - Math.abs(value).toFixed(0).length)).padStart(width))
    .join('');

/** Degrees about the normal, from the shell's first side to the rolling direction. */
function betaOf({ nodes, rolling, normal }: Shell, places: ShellPart['nodes']): number {
  const side = subtract(at(places, at(nodes, 1)), at(places, at(nodes, 0)));
  return (Math.atan2(dot(cross(side, rolling), normal), dot(side, rolling)) * 180) / Math.PI;
}

const idsOf = (indices: readonly number[]): number[] => indices.map((index) => index + 1);

export function* writeDynain({ title, regions, nodes, shells, hanging }: ShellPart): Generator<string> {
  yield textOf([
    '*KEYWORD',
    `$ Presswork: ${commentText(title)}`,
    '$ Units: mm, MPa. Define these parts in the deck that includes this file:',
    ...regions.map((name, i) => `$ part ${i + 1}: ${commentText(name)}`),
    '*NODE',
  ]);
  yield* linesOf(nodes, (node, id) => [whole(8, [id]) + real(16, node)]);
  yield '*ELEMENT_SHELL_THICKNESS\n';
  yield* linesOf(shells(), (shell, id) => [
    whole(8, [id, ...idsOf([shell.region, ...shell.nodes])]),
    real(16, [...shell.thicknesses, betaOf(shell, nodes)]),
  ]);
  if (hanging.length > 0) yield textOf(['*CONSTRAINED_ADAPTIVITY', ...hanging.map((tie) => whole(10, idsOf(tie)))]);
  yield '*INITIAL_STRESS_SHELL\n';
  yield* linesOf(shells(), (shell, id) => {
    const lines = shell
      .points()
      .map(({ zeta, stress, plasticStrain }) => real(10, [zeta, ...inGlobalAxes(shell, stress), plasticStrain]));
    return [whole(10, [id, 1, lines.length, 0, 0, 0]), ...lines];
  });
  yield '*INITIAL_STRAIN_SHELL\n';
  yield* linesOf(shells(), (shell, id) => {
    const lines = shell.strains().map(({ zeta, strain }) => real(10, [...inGlobalAxes(shell, strain), zeta]));
    return [whole(10, [id, 1, lines.length, 0]), ...lines];
  });
  yield '*END\n';
}
