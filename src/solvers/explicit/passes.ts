/** Which kernels make up a step, and how each is linked to its tables and to the modules of physics. */
import type { Pass } from '../../compute/device.ts';
import { type DeviceTable, tablePass } from '../../compute/table.ts';
import { cellLinkage } from '../../elements/element.ts';
import { at } from '../../geometry/lists.ts';
import { type Attachment, type Hook, type Kernel, MASSES_EVERY, type Phase } from '../../physics/physics.ts';
import { sectionLinkage } from '../../sheet/sheet.ts';
import type { Linkage, ShaderLibrary } from '../../wgsl/link.ts';
import type { BlockTables, SheetTables } from './sheet-tables.ts';
import type { ExplicitStage } from './stage.ts';

const OF_CELLS = { over: 'blockCells', reads: ['nodePairs', 'materials', 'stage'], writes: ['elements', 'corners'] };

const DRIVE: Kernel = {
  shader: 'explicit/drive',
  over: 'stage',
  reads: ['segments', 'totals'],
  writes: ['stage', 'tools'],
};
const MASSES: readonly Kernel[] = [
  { ...OF_CELLS, shader: 'explicit/element_masses', every: MASSES_EVERY },
  {
    shader: 'explicit/node_pair_masses',
    over: 'nodePairs',
    reads: ['corners', 'stage'],
    writes: ['nodePairs'],
    every: MASSES_EVERY,
    hooks: ['nodeMasses'],
  },
];
const ADVANCE: Kernel = {
  shader: 'explicit/advance',
  over: 'nodePairs',
  reads: ['corners', 'stage', 'tools'],
  writes: ['nodePairs', 'reactions'],
  hooks: ['nodeLoads', 'toolRestraint', 'nodeMove'],
};
const FOLLOW_EDGES: Kernel = { shader: 'explicit/follow_edges', over: 'ties', reads: ['ties'], writes: ['nodePairs'] };
const FORCES: readonly Kernel[] = [
  { ...OF_CELLS, shader: 'explicit/element_forces', hooks: ['materialClock', 'faceLoads'] },
  { shader: 'explicit/share_forces', over: 'ties', reads: ['ties'], writes: ['corners'] },
];

export interface StageTables {
  readonly sheet: SheetTables;
  /** Every table by its name, but those of the blocks. */
  readonly byName: Readonly<Record<string, DeviceTable>>;
  readonly attachments: readonly Attachment[];
}

export interface Passes {
  /** New nodes are put on the tools. Then masses, and the forces of the stress that the sheet starts with. */
  readonly start: readonly Pass[];
  readonly step: readonly Pass[];
}

export function explicitPasses(shaders: ShaderLibrary, tables: StageTables, stage: ExplicitStage): Passes {
  const added = tables.attachments.flatMap(({ kernels = [] }) => kernels);
  const inPhase = (phase: Phase): typeof added => added.filter((kernel) => kernel.phase === phase);
  const start = [
    ...(tables.sheet.sheet.mesh.descent ? [...inPhase('seat'), FOLLOW_EDGES] : []),
    ...MASSES,
    ...added.filter(({ isAlsoAtStart }) => isAlsoAtStart),
    ...FORCES,
  ];
  const step = [
    DRIVE,
    ...MASSES,
    ...inPhase('beforeMove'),
    ADVANCE,
    ...inPhase('afterMove'),
    FOLLOW_EDGES,
    ...FORCES,
    ...inPhase('afterForces'),
  ];
  const common = commonLinkage(tables, stage);
  const linked = (kernel: Kernel): Pass[] => passesOf(shaders, kernel, tables, common);
  return { start: start.flatMap(linked), step: step.flatMap(linked) };
}

function merged(...linkages: readonly (Linkage | undefined)[]): Linkage {
  const all = <Value>(part: (linkage: Linkage) => Readonly<Record<string, Value>> | undefined): Record<string, Value> =>
    Object.fromEntries(linkages.flatMap((linkage = {}) => Object.entries(part(linkage) ?? {})));
  return {
    chosen: all(({ chosen }) => chosen),
    conditions: all(({ conditions }) => conditions),
    constants: all(({ constants }) => constants),
  };
}

function commonLinkage({ sheet, attachments }: StageTables, { massScaling, isHold }: ExplicitStage): Linkage {
  const { blocks } = sheet.sheet;
  // A drag would falsify a material that moves in its real time. In a hold the solver's time is not the real one.
  const isTimeless = massScaling === 'automatic' && !blocks.some(({ material }) => material.feelsRate);
  return merged(...attachments, cellLinkage(at(blocks, 0).element), {
    conditions: { END_DAMPING: isTimeless || !!isHold },
    constants: {
      VALENCE: `${sheet.valence}u`,
      SCALES_ALL: String(massScaling === 'automatic'),
      SCALES_THICKNESS: String(massScaling !== 'none'),
    },
  });
}

/** The WGSL function that calls each module's function of this name, as `shaders/physics/hooks.wgsl` describes. */
function hookText(name: Hook, attachments: readonly Attachment[]): string {
  const type = `package::physics::hooks::${name.charAt(0).toUpperCase()}${name.slice(1)}`;
  const files = attachments.flatMap(({ hooks }) => hooks?.[name]?.shader ?? []);
  const calls = files.map((file) => `package::${file.replaceAll('/', '::')}::${name}(given);`);
  return `fn ${name}(given: ptr<function, ${type}>) { ${calls.join(' ')} }`;
}

/** One for each block if the kernel runs over a block's cells or table. None if the stage lacks the table. */
function passesOf(shaders: ShaderLibrary, kernel: Kernel, tables: StageTables, common: Linkage): Pass[] {
  const { shader, over, hooks = [], every } = kernel;
  const ofHooks = tables.attachments.flatMap((each) => hooks.flatMap((name) => each.hooks?.[name]?.reads ?? []));
  const generated = { hooks: hooks.map((name) => hookText(name, tables.attachments)).join('\n') };
  const pass = (invocations: number, ofBlock: BlockTables['byName'] = {}, linkage?: Linkage): Pass => {
    const present = Object.entries({ ...tables.byName, ...ofBlock });
    const pick = (names: readonly string[]): Record<string, DeviceTable> =>
      Object.fromEntries(present.filter(([name]) => names.includes(name)));
    const reads = pick([...kernel.reads, ...ofHooks, ...(over === 'blockCells' ? Object.keys(ofBlock) : [])]);
    const writes = pick(kernel.writes);
    return tablePass(shaders, shader, {
      ...merged(common, linkage, kernel),
      generated,
      reads,
      writes,
      invocations,
      every,
    });
  };
  const whole = tables.byName[over];
  if (whole) return [pass(whole.rows)];
  return tables.sheet.blocks.flatMap(({ block, firstRow, elements, byName }) => {
    const cells = elements.rows / block.element.span ** 2;
    const invocations = over === 'blockCells' ? cells : byName[over]?.rows;
    // A count in the text would have each new mesh compile anew, so only cells of several quadrilaterals get theirs.
    const constants = { FIRST_ROW: `${firstRow}u`, ...(cells < elements.rows && { CELLS: `${cells}u` }) };
    return invocations === undefined ? [] : pass(invocations, byName, merged(sectionLinkage(block), { constants }));
  });
}
