/** The fields that a composite has beside those of any sheet. */
import type { Field } from '../formats/vtu.ts';
import { at, largest, sum } from '../geometry/lists.ts';
import { ZERO } from '../geometry/vectors.ts';
import { type FibreState, fibreStates } from '../measures/kinds/fibres.ts';
import { BONDED, laminateState } from '../measures/kinds/laminate.ts';
import { posesOfPlies } from '../measures/geometry/plies.ts';
import { curvatures, wrinkleHeights } from '../measures/kinds/wrinkles.ts';
import type { Pose } from '../measures/measure.ts';
import type { Sheet } from '../sheet/sheet.ts';

const scalar = (name: string, values: number[]): Field => ({ name, components: 1, values });

/** For the cells. */
export function plyFields(pose: Pose): Field[] {
  const { sheet } = pose;
  const plies = posesOfPlies(pose);
  const [states, heights] = [plies.flatMap((ply) => fibreStates(ply.sheet)), plies.flatMap(wrinkleHeights)];
  const ofStates = (name: Exclude<keyof FibreState, 'directions'>): Field =>
    scalar(
      name,
      states.map((state) => state[name]),
    );
  const isWoven = sheet.blocks.flatMap(({ material, state }) =>
    Array<boolean>(state.rows).fill(!!material.ply?.isWoven),
  );
  const families = isWoven.includes(true) ? ([0, 1] as const) : ([0] as const);
  return [
    ofStates('shearAngle'),
    ofStates('fibreStrain'),
    ofStates('compactionPressure'),
    scalar(
      'wrinkleHeight',
      sheet.mesh.cells.map((quad) => largest(quad.map((nodePair) => at(heights, nodePair)))),
    ),
    scalar('curvature', curvatures(sheet)),
    ...families.map((family) => ({
      name: `fibreDirection${family + 1}`,
      components: 3,
      values: states.flatMap(({ directions }, i) => (family === 0 || isWoven[i] ? directions[family] : ZERO)),
    })),
    ...stackFields(sheet),
  ];
}

/** Slip and bonding are those of the interface beneath each cell. */
function stackFields(sheet: Sheet): Field[] {
  const { slip, bonding } = laminateState(sheet);
  const atCells = (values: readonly number[]): number[] =>
    sheet.mesh.cells.map((quad) => sum(quad.map((nodePair) => at(values, nodePair))) / 4);
  const degrees = bonding && atCells(bonding);
  return [
    sheet.layers &&
      scalar(
        'ply',
        sheet.layers.flatMap(({ mesh }, i) => mesh.cells.map(() => i + 1)),
      ),
    slip && scalar('slip', atCells(slip)),
    degrees && scalar('intimateContact', degrees),
    degrees &&
      scalar(
        'bonded',
        degrees.map((degree) => (Number.isNaN(degree) ? NaN : Number(degree >= BONDED))),
      ),
  ].filter((field) => field !== undefined);
}

/** For the nodes. */
export function temperatureFields(sheet: Sheet): Field[] {
  const { temperatures } = laminateState(sheet);
  if (!temperatures) return [];
  return [
    scalar(
      'temperature',
      temperatures.bottom.flatMap((bottom, nodePair) => [bottom, at(temperatures.top, nodePair)]),
    ),
  ];
}
