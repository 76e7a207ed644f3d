/** The tools on the device. */
import type { Buffer, Device } from '../../compute/device.ts';
import { Layout, type RecordDeclaration, type Records } from '../../compute/layout.ts';
import { type DeviceTable, type KernelUse, Table, uploaded } from '../../compute/table.ts';
import { at, largest, sum } from '../../geometry/lists.ts';
import { scale, type Vec3 } from '../../geometry/vectors.ts';
import { shifted } from '../../tools/surface.ts';
import { towardsSheet } from '../../tools/tool.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';
import type { Process } from '../process.ts';
import { CONTACT, surfaceTables } from './surface-tables.ts';

/** The most workgroups that sum the reactions, each to a total of its own. */
export const FAN_IN = 32;
/** In mean steps of the tools: twice what they cover at full speed from one search to the next. */
const STRIDES_AHEAD = 56;
/** In approaches a stage. With its braking, a binder is then closed after about three quarters of the stage. */
const APPROACH_PACE = 2.5;

export interface ToolTables {
  /** `tools`, the `segments` of all paths, the `totals` of the reactions in `FAN_IN` rows, and the search's tables. */
  readonly byName: Readonly<Record<string, DeviceTable>>;
  /** What `physics/tool_contact/search` is linked with, beside the node pairs. */
  readonly search: Pick<KernelUse, 'reads' | 'constants'>;
  /** A device that keeps this one keeps them all. */
  readonly lastBuffer?: Buffer;
}

const TOOL_RECORDS: Records = {
  setup: `${CONTACT}::ToolSetup`,
  press: { type: `${CONTACT}::ToolPress`, life: 'history', isWatched: true },
  motion: { type: `${CONTACT}::ToolMotion`, life: 'history', isWatched: true },
};

/** A reaction on each tool. The totals of one step move the tools that are driven by force in the next. */
export const reactionRecord = ({ tools }: Process): RecordDeclaration => ({
  type: `${CONTACT}::Reaction`,
  count: Math.max(1, tools.length),
  life: 'history',
});

export function toolTables(device: Device, shaders: ShaderLibrary, stage: Process, origin: Vec3): ToolTables {
  const table = (records: Records, rows: number, untiled = true): Table =>
    Table.zeros(new Layout(shaders, { records, untiled }), rows, device.precision);
  const stride = largest([0, ...stage.tools.map(({ travel }) => Math.abs(travel))]) / (stage.steps ?? Infinity);
  const local = stage.tools.map((tool) => ({ ...tool, surface: shifted(tool.surface, scale(origin, -1)) }));
  const surfaces = surfaceTables(table, local, STRIDES_AHEAD * stride);
  const tools = table(TOOL_RECORDS, stage.tools.length);
  const segments = table(
    { segment: `${CONTACT}::Segment` },
    1 + sum(stage.tools.map(({ path }) => path?.segments.length ?? 0)),
  );

  let firstSegment = 1;
  stage.tools.forEach(({ side, friction, travel, pressing, path, isAbsent }, index) => {
    tools.set(index, 'setup', at(surfaces.setups, index));
    tools.set(index, 'setup', {
      face: side === 'above' ? 1 : 0,
      isAbsent: isAbsent ? 1 : 0,
      friction,
      direction: towardsSheet(side),
      travel,
    });
    if (pressing) {
      const { closingLimit, approach = 0, ...rest } = pressing;
      const closingSpeed = (closingLimit - 2 * approach) / stage.duration;
      const approachSpeed = (APPROACH_PACE * approach) / stage.duration;
      tools.set(index, 'setup', { isPressed: 1, closingSpeed, approach, approachSpeed, ...rest });
    }
    if (path) {
      path.segments.forEach((segment, i) => segments.set(firstSegment + i, 'segment', { ...segment }));
      tools.set(index, 'press.segment', firstSegment);
      firstSegment += path.segments.length;
      tools.set(index, 'setup.lastSegment', firstSegment - 1);
    }
  });

  const reads = uploaded(device, { tools }, surfaces.tables);
  const others = uploaded(device, { segments, totals: table({ reaction: reactionRecord(stage) }, FAN_IN, false) });
  const HAS_TREES = String(stage.tools.some(({ surface }) => surface.isIrregular));
  return {
    byName: { ...reads, ...others },
    search: { reads, constants: { HAS_TREES, LEAPS: 'false' } },
    lastBuffer: others.totals?.parts.at(-1),
  };
}
