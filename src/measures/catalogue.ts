/** Takes the measures that a scenario names, each curve with the table for its CSV file. */
import type { NumberTable } from '../formats/csv.ts';
import { at, largest, range } from '../geometry/lists.ts';
import { toVec3, type Vec2 } from '../geometry/vectors.ts';
import { type Angle, measureAngle, measureTwist, type Twist } from './angles.ts';
import { type Channel, measureChannel } from './channel.ts';
import { type Gap, measureGap } from './gap.ts';
import { type Fibres, measureFibres } from './fibres.ts';
import { limitAt, type LimitCurve } from '../materials/limit-curve.ts';
import { CLASSES, classOf, limitShare, principalStrains } from './forming-limit.ts';
import { type LaminateMeasure, measureLaminate } from './laminate.ts';
import { posesOfPlies } from './plies.ts';
import {
  type DrawIn,
  type Earing,
  type FlangeRadius,
  measureDrawIn,
  measureEaring,
  measureFlangeRadius,
} from './rim.ts';
import { measureSection, type SectionCut } from './section.ts';
import { measureSpringback, type Springback } from './springback.ts';
import { Unmeasurable } from './unmeasurable.ts';
import { measureWrap, type Wrap } from './wrap.ts';
import { measureWrinkles, type Pose, wrinkleHeights, type Wrinkles } from './wrinkles.ts';
import type { MeasureData } from '../scenario/measure-schema.ts';
import { limitCurvesOf, type Sheet } from '../sheet/sheet.ts';
import { checkTrimmed } from './check.ts';
import type { Poses } from './poses.ts';

export interface FormingLimit {
  readonly type: 'forming-limit';
  /** How many of the modelled elements are in each class. */
  readonly elements: Readonly<Record<(typeof CLASSES)[number], number>>;
  readonly largestMajor: number;
  /** The largest major strain over its limit, and the limit curve. Absent if the material has none. */
  readonly limitShare?: number;
  readonly curve?: LimitCurve;
}

/** N, over the last hundredth of the stage, as the history has it: what resists a tool, or what a support exerts. */
type Force = { readonly type: 'force' } & Readonly<{ force: number } | { x: number; y: number; z: number }>;

export type Measure =
  | Earing
  | FlangeRadius
  | DrawIn
  | SectionCut
  | FormingLimit
  | Angle
  | Channel
  | Twist
  | Wrap
  | Springback
  | Gap
  | Force
  | Fibres
  | LaminateMeasure
  | Wrinkles;

/** The end of a stage. */
export interface MeasureContext {
  readonly sheet: Sheet;
  /** At the start of the stage. */
  readonly before: Sheet;
  /** For each node pair, on its bottom and its top node. All zero after a release. */
  readonly contactForces: readonly Vec2[];
  readonly limitCurve: LimitCurve | undefined;
  /** Up to the end of the stage. */
  readonly history: NumberTable;
  readonly poses: Poses;
}

/** A measure, or the problem that kept it from being taken. */
export interface Taken {
  readonly measure?: Measure;
  readonly table?: NumberTable;
  readonly problem?: string;
}

function tableOf(columns: Readonly<Record<string, readonly number[]>>): NumberTable {
  const lists = Object.values(columns);
  return {
    columns: Object.keys(columns),
    rows: range(at(lists, 0).length).map((row) => lists.map((list) => at(list, row))),
  };
}

function formingLimit(sheet: Sheet, ofBlank: LimitCurve | undefined): Taken {
  const [strains, curves] = [principalStrains(sheet), limitCurvesOf(sheet, ofBlank)];
  const classes = strains.map((each, element) => classOf(each, curves[element]));
  const shares = curves.map((own, element) => (own ? limitShare(own, at(strains, element)) : -Infinity));
  // In a tailored blank, that of the element nearest its limit.
  const curve = curves[shares.indexOf(largest(shares))];
  const count = (name: string): number => classes.filter((own) => own === name).length;
  const measure: FormingLimit = {
    type: 'forming-limit',
    elements: Object.fromEntries(CLASSES.map((name) => [name, count(name)])) as FormingLimit['elements'],
    largestMajor: largest(strains.map(({ major }) => major)),
    ...(curve && {
      limitShare: largest(shares),
      curve: { minor: curve.minor, major: curve.major },
    }),
  };
  const table = tableOf({
    element: range(strains.length),
    'minor strain': strains.map(({ minor }) => minor),
    'major strain': strains.map(({ major }) => major),
    ...(curve && { limit: curves.map((own, element) => (own ? limitAt(own, at(strains, element).minor) : NaN)) }),
    class: classes.map((name) => CLASSES.indexOf(name)),
  });
  return { measure, table };
}

function sectionTable({ blankDistance, distance, radius, x, y, z, thickness }: SectionCut): NumberTable {
  return tableOf({
    'distance in blank [mm]': blankDistance,
    'distance [mm]': distance,
    'radius [mm]': radius,
    'z [mm]': z,
    'thickness [mm]': thickness,
    'x [mm]': x,
    'y [mm]': y,
  });
}

function wrinkleTable(strokes: readonly number[], poseAt: (stroke: number) => Pose): NumberTable {
  const rows = strokes.flatMap((stroke) => {
    const pose = poseAt(stroke);
    return wrinkleHeights(pose).map((height, nodePair) => [
      stroke,
      nodePair,
      ...at(pose.sheet.positions, nodePair).position,
      height,
    ]);
  });
  return { columns: ['stroke', 'point', 'x [mm]', 'y [mm]', 'z [mm]', 'height [mm]'], rows };
}

function forceOf(
  { tool, support = '' }: Extract<MeasureData, { type: 'force' }>,
  { columns, rows }: NumberTable,
): Force {
  const last = (column: string): number => at(at(rows, rows.length - 1), columns.indexOf(column));
  if (tool !== undefined) return { type: 'force', force: last(`${tool} force [N]`) };
  const [x, y, z] = toVec3(['x', 'y', 'z'].map((axis) => last(`${support} force ${axis} [N]`)));
  return { type: 'force', x, y, z };
}

export function takeMeasure(data: MeasureData, context: MeasureContext): Taken {
  try {
    checkTrimmed(data, context.sheet);
    return measureOf(data, context);
  } catch (error) {
    if (error instanceof Unmeasurable) return { problem: error.message };
    throw error;
  }
}

function measureOf(data: MeasureData, context: MeasureContext): Taken {
  const { before, limitCurve, history, poses } = context;
  const ofPly = (pose: Pose): Pose => at(posesOfPlies(pose), (data.ply ?? 1) - 1);
  const { sheet, contactForces } = ofPly(context);
  switch (data.type) {
    case 'earing': {
      const measure = measureEaring(sheet);
      const { angles, heights, heightsOnCup } = measure;
      return {
        measure,
        table: tableOf({ 'angle [deg]': angles, 'height [mm]': heights, 'height on cup [mm]': heightsOnCup }),
      };
    }
    case 'flange-radius': {
      const measure = measureFlangeRadius(sheet);
      return { measure, table: tableOf({ 'angle [deg]': measure.angles, 'radius [mm]': measure.radii }) };
    }
    case 'draw-in': {
      const measure = measureDrawIn(sheet);
      return { measure, table: tableOf({ 'angle [deg]': measure.angles, 'draw-in [mm]': measure.drawIn }) };
    }
    case 'section': {
      const measure = measureSection(sheet, data);
      return { measure, table: sectionTable(measure) };
    }
    case 'forming-limit':
      return formingLimit(sheet, limitCurve);
    case 'angle':
      return { measure: measureAngle(sheet, data, data.first, data.second) };
    case 'channel':
      return { measure: measureChannel(sheet, data, data), table: sectionTable(measureSection(sheet, data)) };
    case 'twist':
      return { measure: measureTwist(sheet, data.x ? 'x' : 'y', data.x ?? data.y ?? [], data.between) };
    case 'wrap':
      return { measure: measureWrap(sheet, contactForces, data.face, data.axis) };
    case 'gap':
      return { measure: measureGap(sheet) };
    case 'springback':
      return { measure: measureSpringback(sheet, before) };
    case 'force':
      return { measure: forceOf(data, history) };
    case 'fibres':
      return { measure: measureFibres(sheet, data.probes) };
    case 'laminate':
      return { measure: measureLaminate(context.sheet, data.probes) };
    case 'wrinkles': {
      const poseAt = (stroke: number): Pose => ofPly(poses.at(stroke) ?? context);
      return { measure: measureWrinkles(data.strokes, poseAt), table: wrinkleTable(data.strokes, poseAt) };
    }
  }
}
