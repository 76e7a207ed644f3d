/** What quadratic elements need beside the blank's quadrilaterals: their quartets, and their nodes at mid-thickness. */
import { elementMasses, flatOf, hasQuartets, quartetsOf } from '../sheet/quartets.ts';
import type { Physics } from './physics.ts';

const QUARTET_RECORDS = {
  nodePairs: 'array<u32, 9>',
  flat: 'array<vec2f, 9>',
  masses: 'vec2f',
};

export const quadraticCells: Physics = {
  attach({ sheet, table }) {
    if (!hasQuartets(sheet)) return undefined;
    return {
      records: {
        nodePairs: {
          midNodeOffset: {
            type: 'package::elements::cells::quartet_tables::MidNodeOffset',
            life: 'history',
            carried: ['place'],
          },
        },
        // Only the first corner of a quadrilateral is a corner of its quartet, and has such a node.
        corners: { midNodeForce: { type: 'vec3f', life: 'history' } },
      },
      tablesOf(block) {
        const all = quartetsOf(sheet.mesh, block);
        const quartets = table({ records: QUARTET_RECORDS }, all.length);
        all.forEach((nodePairs, row) => {
          quartets.set(row, 'nodePairs', nodePairs);
          quartets.set(row, 'flat', flatOf(sheet.mesh, nodePairs));
          quartets.set(row, 'masses', elementMasses(block, row));
        });
        quartets.pad();
        return { quartets };
      },
      kernels: [
        {
          phase: 'afterMove',
          shader: 'elements/cells/advance_mid_nodes',
          over: 'nodePairs',
          reads: ['corners', 'stage'],
          writes: ['nodePairs'],
        },
      ],
    };
  },
};
