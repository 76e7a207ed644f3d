/** What the host reads from the device at the end of an interval, and the sheet that it makes of that. */
import type { RecordLayout } from '../../compute/layout.ts';
import type { DeviceTable, Table } from '../../compute/table.ts';
import { at } from '../../geometry/lists.ts';
import { PackedList } from '../../geometry/packed-list.ts';
import { type Vec3, ZERO } from '../../geometry/vectors.ts';
import { carriedIn } from '../../physics/carried.ts';
import type { SampleParts } from '../../physics/figures.ts';
import { named, type Reading } from '../../physics/physics.ts';
import { NODE_PAIR, type NodePair, type Sheet, STATE_RECORDS } from '../../sheet/sheet.ts';
import type { StageTables } from './passes.ts';
import type { SheetTables } from './sheet-tables.ts';

/** Where a stage stands. */
export interface Clock {
  /** Both since the start of the stage. */
  readonly step: number;
  readonly time: number;
  /** s, of the latest step. */
  readonly stepLength: number;
}

export interface Snapshot extends Clock, Reading {
  /** The share of the stroke that is done. */
  readonly stroke: number;
  /** The watched records of the node pairs, of the tools, and of the elements of each block. */
  readonly nodePairs: Table;
  readonly tools: Table;
  readonly elementTallies: readonly Table[];
  /** As `addedMass` in `Energies`. */
  readonly addedEnergy: number;
  readonly ofModules: SampleParts;
}

/** An earlier snapshot whose tables may be written over. */
export interface Spare {
  readonly snapshot: Snapshot;
  /** Whether that holds for its motion and its elements' state too, now that the new tallies are known. */
  readonly yieldsSheet: (elementTallies: readonly Table[]) => boolean;
}

const isWatched = (record: RecordLayout): boolean => record.life === 'tally' || !!record.isWatched || !!record.carried;

const watchedIn = ({ layout }: DeviceTable): string[] => layout.records.filter(isWatched).map(({ name }) => name);

/** @param now with the energy that added mass had brought when these tables were made */
export async function takeSnapshot(
  { sheet, byName, attachments }: StageTables,
  now: Clock & Pick<Snapshot, 'addedEnergy'>,
  spare?: Spare,
): Promise<Snapshot> {
  const readWatched = async ([name, table]: [string, DeviceTable]): Promise<[string, Table]> => [
    name,
    await table.read(watchedIn(table), spare?.snapshot.watched[name]),
  ];
  const [elementTallies, entries] = await Promise.all([
    Promise.all(
      sheet.blocks.map((own, i) => own.elements.read(watchedIn(own.elements), spare?.snapshot.elementTallies[i])),
    ),
    Promise.all(
      Object.entries(byName)
        .filter(([, table]) => watchedIn(table).length > 0)
        .map(readWatched),
    ),
  ]);
  const old = spare?.yieldsSheet(elementTallies) ? spare.snapshot : undefined;
  const [motion, ...elements] = await Promise.all([
    sheet.nodePairs.read(['motion'], old?.motion),
    ...sheet.blocks.map((own, i) => own.elements.read(Object.keys(STATE_RECORDS), old?.elements[i])),
  ]);
  const watched = Object.fromEntries(entries);
  const [reading, nodePairs] = [{ motion, elements, watched }, named(watched, 'nodePairs')];
  return {
    ...now,
    ...reading,
    stroke: named(watched, 'stage').number(0, 'clock.stroke'),
    nodePairs,
    tools: named(watched, 'tools'),
    elementTallies,
    addedEnergy: now.addedEnergy + nodePairs.sum('inertia.addedEnergy'),
    ofModules: attachments.reduce<SampleParts>((parts, each) => ({ ...parts, ...each.sample?.(reading) }), {}),
  };
}

function nodePairsIn(motion: Table, field: 'place' | 'velocity', origin: Vec3): PackedList<NodePair> {
  const values = motion.values(`motion.${field}`);
  origin.forEach((shift, axis) => {
    for (let i = axis; i < values.length; i += NODE_PAIR.width) values[i] = (values[i] ?? NaN) + shift;
  });
  return new PackedList(NODE_PAIR, values);
}

export const positionsIn = (motion: Table, origin: Vec3): PackedList<NodePair> => nodePairsIn(motion, 'place', origin);
export const velocitiesIn = (motion: Table): PackedList<NodePair> => nodePairsIn(motion, 'velocity', ZERO);

/**
 * Its velocities and its elements' state stay in the snapshot's tables, since most sheets are only looked at.
 * @param check is called before any use of those tables, and throws if they have been written over
 */
export function sheetOf(
  { sheet, origin }: SheetTables,
  { motion, elements, watched }: Reading,
  check?: () => void,
): Sheet {
  const carried = { ...sheet.carried, ...carriedIn(Object.values(watched)) };
  let velocities: PackedList<NodePair> | undefined;
  return {
    ...sheet,
    ...(Object.keys(carried).length > 0 && { carried }),
    positions: positionsIn(motion, origin),
    get velocities() {
      check?.();
      return (velocities ??= velocitiesIn(motion));
    },
    blocks: sheet.blocks.map((block, i) => ({
      ...block,
      get state() {
        check?.();
        return at(elements, i);
      },
    })),
  };
}
