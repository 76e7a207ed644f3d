/** Which kernels make up a step, and the tables that each of them sees. */
import { type Device, type Pass, WORKGROUP } from '../../compute/device.ts';
import { DeviceTable, type KernelUse, Table, tablePass } from '../../compute/table.ts';
import { hasComposite } from '../../materials/material.ts';
import { hasQuartets } from '../../sheet/quartets.ts';
import { sectionLinkage } from '../../sheet/sheet.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';
import type { RestraintTables } from './restraint-tables.ts';
import type { LaminateTables } from './laminate-tables.ts';
import { laminatePasses } from './laminate-passes.ts';
import type { SheetTables } from './sheet-tables.ts';
import type { ExplicitStage } from './stage.ts';
import { FAN_IN, type ToolTables } from '../../physics/tool-contact/tool-tables.ts';

/** In steps. A node moves about a fiftieth of an element from one search to the next. */
const SEARCH_EVERY = 16;
const MASSES_EVERY = 16;

export interface StageTables {
  readonly sheet: SheetTables;
  readonly tools: ToolTables;
  readonly reactions: ReactionTables;
  readonly restraints?: RestraintTables;
  readonly laminate?: LaminateTables;
  /** The interval and the clock. */
  readonly stage: DeviceTable;
}

export interface Passes {
  /** New nodes are put on the tools. Then masses, and the forces of the stress that the sheet starts with. */
  readonly start: readonly Pass[];
  readonly step: readonly Pass[];
}

/** The reactions on the tools, on their way from the node pairs to the tools' totals. */
interface ReactionTables {
  readonly ofNodePairs: DeviceTable;
  /** A row for each invocation that sums. */
  readonly subtotals: DeviceTable;
}

/** @param mayChange whether the totals outlive this mesh. Then all their rows are written, and none goes stale. */
export function summingTree(
  device: Device,
  totals: DeviceTable,
  nodePairs: number,
  mayChange: boolean,
): ReactionTables {
  const invocations = WORKGROUP * (mayChange ? FAN_IN : Math.min(FAN_IN, Math.ceil(nodePairs / WORKGROUP / FAN_IN)));
  const table = (rows: number): DeviceTable =>
    new DeviceTable(device, Table.zeros(totals.layout, rows, device.precision));
  return { ofNodePairs: table(invocations * Math.ceil(nodePairs / invocations)), subtotals: table(invocations) };
}

export function explicitPasses(shaders: ShaderLibrary, tables: StageTables, setup: ExplicitStage): Passes {
  const { stage } = tables;
  const { ofNodePairs: reactions, subtotals } = tables.reactions;
  const { nodePairs, corners, blocks, valence, ties } = tables.sheet;
  const { tools, segments, totals } = tables.tools;
  const { restraints, beads, beadCorners, grips = 0 } = tables.restraints ?? {};
  const restrained = restraints ? { restraints } : undefined;
  const isQuadratic = hasQuartets(tables.sheet.sheet);
  const conditions = {
    QUADRATIC: isQuadratic,
    PRESSURE: setup.pressure !== undefined,
    GRAVITY: setup.gravity ?? false,
    CALMS: setup.massScaling === 'automatic' && !blocks.some(({ block }) => block.material.feelsRate),
    ...tables.laminate?.conditions,
    SMALL_STEPS: hasComposite(blocks.map(({ block }) => block)),
    GRIPPERS: grips > 0,
    DRAWBEADS: (beads?.rows ?? 0) > 0,
  };
  const constants = {
    GRIPS: `${grips}u`,
    BEAD_SEGMENTS: `${beads?.rows ?? 0}u`,
    TOOLS: `${setup.tools.length}u`,
    VALENCE: `${valence}u`,
    FAN_IN: `${FAN_IN}u`,
    SCALES_ALL: String(setup.massScaling === 'automatic'),
    SCALES_THICKNESS: String(setup.massScaling !== 'none'),
  };
  const pass = (root: string, use: KernelUse): Pass =>
    tablePass(shaders, root, {
      ...use,
      constants: { ...constants, ...use.constants },
      conditions: { ...conditions, ...use.conditions },
    });
  const perNodePair = (root: string, use: Omit<KernelUse, 'invocations'>): Pass =>
    pass(root, { ...use, invocations: nodePairs.rows });
  const perElement = (root: string, every?: number, own?: Pick<KernelUse, 'reads' | 'writes'>): Pass[] =>
    blocks.map(({ block, firstRow, elements, materials }) => {
      const linkage = sectionLinkage(block);
      return pass(root, {
        ...linkage,
        reads: { nodePairs, materials, stage, ...own?.reads },
        writes: { elements, corners, ...own?.writes },
        invocations: elements.rows,
        constants: { ...linkage.constants, FIRST_ROW: `${firstRow}u` },
        every,
      });
    });
  const perQuartet = (root: string, every?: number): Pass[] =>
    blocks.flatMap(({ block, firstRow, elements, materials, quartets }) => {
      if (!quartets) return [];
      const linkage = sectionLinkage(block);
      return pass(root, {
        ...linkage,
        reads: { quartets, nodePairs, materials, stage },
        writes: { elements, corners },
        invocations: quartets.rows,
        constants: { ...linkage.constants, FIRST_ROW: `${firstRow}u`, QUARTETS: `${quartets.rows}u` },
        every,
      });
    });

  const drive = pass('explicit/drive', {
    reads: { segments, reactions: totals },
    writes: { stage, tools },
    invocations: 1,
  });
  const masses = [
    ...(isQuadratic
      ? perQuartet('explicit/quartet_masses', MASSES_EVERY)
      : perElement('explicit/element_masses', MASSES_EVERY)),
    perNodePair('explicit/node_pair_masses', {
      reads: { corners, stage, ...restrained },
      writes: { nodePairs },
      every: MASSES_EVERY,
    }),
  ];
  const search = perNodePair('physics/tool_contact/search', {
    ...tables.tools.search,
    writes: { nodePairs },
    every: SEARCH_EVERY,
  });
  const crossings =
    restraints && beadCorners && beads?.rows
      ? [
          ...perElement('physics/beads/of_elements', SEARCH_EVERY, { reads: { beads }, writes: { beadCorners } }),
          perNodePair('physics/beads/of_node_pairs', {
            reads: { nodePairs, beadCorners },
            writes: { restraints },
            every: SEARCH_EVERY,
          }),
        ]
      : [];
  const laminate = laminatePasses(
    tables.laminate,
    { nodePairs, tools, stage },
    { pass, perElement, massesEvery: MASSES_EVERY },
  );
  const advance = perNodePair('explicit/advance', {
    reads: { corners, stage, tools, ...restrained, ...laminate.forAdvance },
    writes: { nodePairs, reactions },
  });
  const bulges = isQuadratic
    ? [perNodePair('explicit/advance_bulges', { reads: { corners, stage }, writes: { nodePairs } })]
    : [];
  const forces = isQuadratic
    ? perQuartet('explicit/quartet_forces')
    : perElement('explicit/element_forces', undefined, { reads: laminate.forElements, writes: {} });
  const sum = pass('explicit/sum_reactions', {
    reads: { reactions },
    writes: { subtotals, totals },
    invocations: subtotals.rows,
    constants: { INVOCATIONS: `${subtotals.rows}u`, ROWS_EACH: `${reactions.rows / subtotals.rows}u` },
  });
  const perTie = (root: string, writes: KernelUse['writes']): Pass[] =>
    ties ? [pass(root, { reads: { ties }, writes, invocations: ties.rows })] : [];
  const [follow, share] = [
    perTie('explicit/follow_edges', { nodePairs }),
    perTie('explicit/share_forces', { corners }),
  ];
  const isRemeshed = tables.sheet.sheet.mesh.descent !== undefined;
  const seat = isRemeshed
    ? [search, perNodePair('explicit/seat', { reads: { tools }, writes: { nodePairs } }), ...follow]
    : [];
  return {
    start: [...seat, ...masses, ...laminate.start, ...forces, ...share],
    step: [
      drive,
      ...masses,
      search,
      ...crossings,
      ...laminate.step,
      advance,
      ...bulges,
      ...follow,
      ...forces,
      ...share,
      sum,
    ],
  };
}
