/** How a module of physics joins the explicit solver. The modules are listed in `catalogue.ts`. */
import type { Records, TableDeclaration } from '../compute/layout.ts';
import type { DeviceTable, Table } from '../compute/table.ts';
import type { Vec3 } from '../geometry/vectors.ts';
import type { Material } from '../materials/material.ts';
import type { Block, Sheet } from '../sheet/sheet.ts';
import type { Linkage } from '../wgsl/link.ts';
import type { AddedFigures, QualityFigure, SampleParts } from './figures.ts';
import type { Process } from './process.ts';
import type { ToolTables } from './tool-contact/tool-tables.ts';

/** In steps. A node moves about a fiftieth of an element from one search to the next. */
export const SEARCH_EVERY = 16;
export const MASSES_EVERY = 16;

/** The functions through which the solver's own kernels call modules. `shaders/physics/hooks.wgsl` describes each. */
export type Hook = 'nodeMasses' | 'nodeLoads' | 'toolRestraint' | 'nodeMove' | 'materialClock' | 'faceLoads';

/**
 * A step sets the masses, moves the node pairs, and then finds the elements' forces.
 * `seat` comes only once, before all else, on a mesh that has been changed.
 */
export type Phase = 'seat' | 'beforeMove' | 'afterMove' | 'afterForces';

/**
 * Tables go by name. The solver's own are `stage`, `nodePairs` and `corners`, and for each block `elements` and
 * `materials`.
 */
export interface Kernel extends Pick<Linkage, 'conditions' | 'constants'> {
  readonly shader: string;
  /**
   * The table for each of whose rows it runs, or `blockCells` for each cell of each block. Without that table it is
   * left out.
   */
  readonly over: string;
  /** Those that this stage does not have are left out. */
  readonly reads: readonly string[];
  readonly writes: readonly string[];
  /** In steps. By default it runs in each. */
  readonly every?: number;
  /** Those that it calls. */
  readonly hooks?: readonly Hook[];
}

/** A stage on one mesh. */
export interface Setting {
  readonly process: Process;
  readonly sheet: Sheet;
  /** The device counts positions from here. */
  readonly origin: Vec3;
  readonly tools: ToolTables;
  /** Whether other meshes will follow in this stage. */
  readonly mayChange: boolean;
  readonly plannedSteps: () => number;
  /** A table of zeros in the device's precision. */
  readonly table: (declaration: TableDeclaration, rows: number, linkage?: Linkage) => Table;
}

/** What the host has read after an interval. */
export interface Reading {
  /** The node pairs' `motion`. */
  readonly motion: Table;
  /** The state of each block. */
  readonly elements: readonly Table[];
  /** By the name of their table: the records that are tallies, watched or carried. */
  readonly watched: Readonly<Record<string, Table>>;
}

/** What a module adds to the device for one stage on one mesh. Its conditions and constants reach every kernel. */
export interface Attachment extends Pick<Linkage, 'conditions' | 'constants'> {
  /** Records in the solver's tables, and their first values where those are not zero. */
  readonly records?: Partial<Record<'stage' | 'nodePairs' | 'corners', Records>>;
  fill?(tables: Readonly<Record<'stage' | 'nodePairs', Table>>): void;
  /** Tables of its own: for the whole sheet, and for each block. */
  readonly tables?: Readonly<Record<string, Table>>;
  tablesOf?(block: Block): Readonly<Record<string, Table>>;
  /**
   * For each hook, the file that has its function, and the tables that this reads beside those of the calling kernel.
   */
  readonly hooks?: Partial<Record<Hook, { readonly shader: string; readonly reads?: readonly string[] }>>;
  /** A kernel of `beforeMove` with `isAlsoAtStart` also runs before the first forces. */
  readonly kernels?: readonly (Kernel & { readonly phase: Phase; readonly isAlsoAtStart?: boolean })[];
  /**
   * Work of the host before a batch of steps.
   * @returns for how many steps of this length (s) that will do
   */
  beforeBatch?(
    step: number,
    tables: Readonly<Record<string, DeviceTable>>,
    now: () => Promise<Motion>,
  ): Promise<number>;
  sample?(reading: Reading): SampleParts;
}

export type Motion = Pick<Sheet, 'positions' | 'velocities'>;

export interface Physics {
  /** Undefined if the stage has no need of it. */
  attach(setting: Setting): Attachment | undefined;
  /** MPa. What it adds to the modulus that limits the step. */
  addedModulus?(material: Material, process: Process): number;
  /**
   * What it adds to the count of steps of a quasi-static stage, and the most that are of use. `width` is an element's,
   * in mm.
   */
  steps?(sheet: Sheet, process: Process, width: number): { readonly added: number; readonly most: number };
  /** The sheet as the stage is to take it. */
  prepare?(sheet: Sheet, process: Process, plannedSteps: () => number): Sheet;
  /** N·mm. Where the sheet moves in its real time: the kinetic energy that only the method has brought. */
  addedKinetic?(sample: SampleParts): number | undefined;
  readonly figures?: Partial<Record<keyof AddedFigures, QualityFigure>>;
}

/** The table of this name, which the stage must have. */
export function named<T>(tables: Readonly<Record<string, T>>, name: string): T {
  const table = tables[name];
  if (!table) throw new Error(`no table ${name} among ${Object.keys(tables).join(', ')}`);
  return table;
}
