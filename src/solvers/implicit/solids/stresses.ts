/** What the host does with the state of solid-shells: scaling it, and reading results off it. */
import { Table } from '../../../compute/table.ts';
import { gaussRule } from '../../../mesh/quadrature.ts';
import { at, largest, range, sum } from '../../../geometry/lists.ts';
import type { BlockState, SolidBlock } from './block.ts';

/** The parts of the state that a small elastic deformation changes, and in proportion. */
const IS_STRESS = /\.stress\[|\.hourglass\./;

/** The state with `own` times its stress, plus `share` times that of `other`. */
export function withStress(state: BlockState, own: number, share = 0, other = state): BlockState {
  return state.map(({ layout, rows, data }, batch) => {
    const [copy, added] = [data.slice(), at(other, batch).data];
    layout.columns.forEach((name, column) => {
      for (let row = 0; row < rows && IS_STRESS.test(name); row++) {
        const i = layout.indexOf(row, column);
        copy[i] = own * (data[i] ?? NaN) + share * (added[i] ?? NaN);
      }
    });
    return new Table(layout, rows, copy);
  });
}

function vonMises([xx = 0, yy = 0, zz = 0, xy = 0, yz = 0, xz = 0]: readonly number[]): number {
  return Math.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * (xy * xy + yz * yz + xz * xz));
}

/**
 * The largest von Mises stress and plastic strain of each element. The outermost points lie well inside the thickness,
 * so where a line has not yielded, its stress is carried on to the faces.
 */
export function peaksOf({ section }: SolidBlock, state: BlockState): { stress: number; plasticStrain: number }[] {
  const { points, solid, material } = section;
  const rule = gaussRule(points);
  const beyond = (-1 - at(rule, 0).point) / (at(rule, 0).point - at(rule, 1).point);
  const names = range(solid.columns).map((c) => range(points).map((g) => `state.columns[${c}][${g}]`));
  const paths = names.map((line) => line.map((name) => [`${name}.stress`, `${name}.plasticStrain`] as const));
  return state.flatMap((table) =>
    range(table.rows).map((row) => {
      const lines = paths.map((line) => {
        const stresses = line.map(([path]) => table.get(row, path));
        const flowed = 'plasticStrain' in material.state ? largest(line.map(([, path]) => table.number(row, path))) : 0;
        const face = (outer: number, next: number): number[] =>
          at(stresses, outer).map((value, k) => value + beyond * (value - at(at(stresses, next), k)));
        const faces = flowed > 0 ? [] : [face(0, 1), face(points - 1, points - 2)];
        return { stress: largest([...stresses, ...faces].map(vonMises)), flowed };
      });
      return {
        stress: largest(lines.map(({ stress }) => stress)),
        plasticStrain: largest(lines.map(({ flowed }) => flowed)),
      };
    }),
  );
}

/** For each element: at its bottom and top, the straight line that fits the stress normal to it best. */
export function faceStresses({ section }: SolidBlock, state: BlockState): [number, number][] {
  const rule = gaussRule(section.points);
  return state.flatMap((table) =>
    range(table.rows).map((row): [number, number] => {
      const shares = rule.map(({ weight }, g) => weight * table.number(row, `state.columns[0][${g}].stress[0][2]`));
      // The mean of ζ² is 1/3.
      const slope = 3 * sum(rule.map(({ point }, g) => point * at(shares, g)));
      return [sum(shares) - slope, sum(shares) + slope];
    }),
  );
}
