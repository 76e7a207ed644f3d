/** Contact of the sheet with rigid tools. Its impulses are found in `shaders/physics/tool_contact/node.wgsl`. */
import { WORKGROUP } from '../../compute/device.ts';
import { type Physics, SEARCH_EVERY } from '../physics.ts';
import { CONTACT } from './surface-tables.ts';
import { FAN_IN, reactionRecord } from './tool-tables.ts';

export const toolContact: Physics = {
  attach({ process, sheet, tools, mayChange, table }) {
    // The totals outlive a mesh. If another may follow, all their rows are written, so that none goes stale.
    const nodePairs = sheet.positions.length;
    const summers = WORKGROUP * (mayChange ? FAN_IN : Math.min(FAN_IN, Math.ceil(nodePairs / WORKGROUP / FAN_IN)));
    const rowsEach = Math.ceil(nodePairs / summers);
    const records = { reaction: { ...reactionRecord(process), life: 'derived' } } as const;
    const search = {
      shader: 'physics/tool_contact/search',
      over: 'nodePairs',
      reads: Object.keys(tools.search.reads ?? {}),
      writes: ['nodePairs'],
      constants: tools.search.constants,
      every: SEARCH_EVERY,
    };
    return {
      records: {
        nodePairs: {
          candidate: { type: `${CONTACT}::Candidate`, count: 2, life: 'history' },
          friction: { type: 'mat2x3f', life: 'history' },
          bearing: { type: 'package::physics::tool_contact::impulses::Bearing', life: 'history' },
        },
      },
      // The reactions on the tools pass from the node pairs through the subtotals to the tools' totals.
      tables: { reactions: table({ records }, summers * rowsEach), subtotals: table({ records }, summers) },
      constants: { TOOLS: `${process.tools.length}u`, FAN_IN: `${FAN_IN}u` },
      kernels: [
        { ...search, phase: 'seat' },
        {
          phase: 'seat',
          shader: 'physics/tool_contact/seat',
          over: 'nodePairs',
          reads: ['tools'],
          writes: ['nodePairs'],
        },
        { ...search, phase: 'beforeMove' },
        {
          phase: 'afterForces',
          shader: 'physics/tool_contact/sum_reactions',
          over: 'subtotals',
          reads: ['reactions'],
          writes: ['subtotals', 'totals'],
          constants: { INVOCATIONS: `${summers}u`, ROWS_EACH: `${rowsEach}u` },
        },
      ],
    };
  },
};
