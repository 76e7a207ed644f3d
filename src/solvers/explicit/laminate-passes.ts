/** The kernels that contact between plies and heat add to a step. */
import type { Pass } from '../../compute/device.ts';
import type { DeviceTable, KernelUse } from '../../compute/table.ts';
import type { LaminateTables } from './laminate-tables.ts';

interface Makers {
  /** In steps. */
  readonly massesEvery: number;
  pass(root: string, use: KernelUse): Pass;
  perElement(root: string, every?: number, own?: Pick<KernelUse, 'reads' | 'writes'>): Pass[];
}

interface LaminatePasses {
  readonly start: readonly Pass[];
  /** They come after the masses and the search, and before the node pairs move. */
  readonly step: readonly Pass[];
  /** What the step's own kernels read beside the usual. */
  readonly forAdvance?: KernelUse['reads'];
  readonly forElements?: KernelUse['reads'];
}

export function laminatePasses(
  tables: LaminateTables | undefined,
  { nodePairs, tools, stage }: Readonly<Record<'nodePairs' | 'tools' | 'stage', DeviceTable>>,
  makers: Makers,
): LaminatePasses {
  if (!tables) return { start: [], step: [] };
  const { laws, pairings, pairs, heat, warmth, conditions, heatEvery: every } = tables;
  const { STACK, HEATED } = conditions;
  const perNodePair = (isNeeded: boolean, root: string, use: Omit<KernelUse, 'invocations'>): Pass[] =>
    isNeeded ? [makers.pass(root, { ...use, invocations: nodePairs.rows })] : [];
  const ofStack = STACK ? { pairings, pairs } : undefined;

  const ballast = perNodePair(!!tables.ballast, 'physics/sheet_contact/ballast', {
    reads: { stage, ...ofStack },
    writes: { nodePairs },
    conditions: tables.ballast,
    every: makers.massesEvery,
  });
  const contact = perNodePair(STACK, 'physics/sheet_contact/contact', {
    reads: { nodePairs, laws, pairings, stage, ...(HEATED && { heat }) },
    writes: { pairs },
  });
  const heating = [
    ...(HEATED
      ? makers.perElement('physics/heat/along_plies', every, { reads: { heat, laws }, writes: { warmth } })
      : []),
    ...perNodePair(HEATED && STACK, 'physics/heat/across_plies', {
      reads: { heat, laws, pairings },
      writes: { pairs },
      every,
    }),
    ...perNodePair(HEATED, 'physics/heat/warm', {
      reads: { nodePairs, laws, stage, tools, warmth, ...ofStack },
      writes: { heat },
      every,
    }),
  ];
  return {
    start: [...ballast, ...heating],
    step: [...ballast, ...contact, ...heating],
    forAdvance: ofStack,
    forElements: HEATED ? { warmth } : undefined,
  };
}
