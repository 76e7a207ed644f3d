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
  /** They come after the masses and the search, and before the fibres move. */
  readonly step: readonly Pass[];
  /** What the step's own kernels read beside the usual. */
  readonly forAdvance?: KernelUse['reads'];
  readonly forElements?: KernelUse['reads'];
}

export function laminatePasses(
  tables: LaminateTables | undefined,
  { fibres, tools, stage }: Readonly<Record<'fibres' | 'tools' | 'stage', DeviceTable>>,
  makers: Makers,
): LaminatePasses {
  if (!tables) return { start: [], step: [] };
  const { laws, pairings, pairs, heat, warmth, conditions, heatEvery: every } = tables;
  const { STACK, HEATED } = conditions;
  const perFibre = (isNeeded: boolean, root: string, use: Omit<KernelUse, 'invocations'>): Pass[] =>
    isNeeded ? [makers.pass(root, { ...use, invocations: fibres.rows })] : [];
  const ofStack = STACK ? { pairings, pairs } : undefined;

  const ballast = perFibre(!!tables.ballast, 'physics/sheet_contact/ballast', {
    reads: { stage, ...ofStack },
    writes: { fibres },
    conditions: tables.ballast,
    every: makers.massesEvery,
  });
  const contact = perFibre(STACK, 'physics/sheet_contact/contact', {
    reads: { fibres, laws, pairings, stage, ...(HEATED && { heat }) },
    writes: { pairs },
  });
  const heating = [
    ...(HEATED
      ? makers.perElement('physics/heat/along_plies', every, { reads: { heat, laws }, writes: { warmth } })
      : []),
    ...perFibre(HEATED && STACK, 'physics/heat/across_plies', {
      reads: { heat, laws, pairings },
      writes: { pairs },
      every,
    }),
    ...perFibre(HEATED, 'physics/heat/warm', {
      reads: { fibres, laws, stage, tools, warmth, ...ofStack },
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
