/** Drawbeads as lines in plan. Their law is in `shaders/physics/beads/drawbead.wgsl`. */
import { at } from '../../geometry/lists.ts';
import { length, normalize, subtract, toVec3 } from '../../geometry/vectors.ts';
import { type Physics, SEARCH_EVERY } from '../physics.ts';

const BEAD = 'package::physics::beads::drawbead';

export const beads: Physics = {
  attach({ process: { drawbeads = [] }, origin, table }) {
    const segments = drawbeads.flatMap(({ line, ...forces }) =>
      line.slice(1).map((end, i) => {
        const start = toVec3(at(line, i));
        const span = subtract(toVec3(end), start);
        const heading = normalize(span).slice(0, 2);
        return { start: subtract(start, origin).slice(0, 2), heading, size: length(span), ...forces };
      }),
    );
    if (segments.length === 0) return undefined;
    const lines = table({ records: { segment: `${BEAD}::BeadSegment` }, untiled: true }, segments.length);
    segments.forEach((segment, row) => lines.set(row, 'segment', segment));
    const crossing = { phase: 'beforeMove', every: SEARCH_EVERY } as const;
    return {
      records: {
        nodePairs: { bead: { type: `${BEAD}::BeadShare`, life: 'history' } },
        corners: { bead: [`${BEAD}::BeadShare`, 4] },
      },
      tables: { beads: lines },
      constants: { BEAD_SEGMENTS: `${segments.length}u` },
      hooks: { toolRestraint: { shader: 'physics/beads/node' } },
      kernels: [
        {
          ...crossing,
          shader: 'physics/beads/of_elements',
          over: 'elements',
          reads: ['nodePairs', 'elements', 'beads'],
          writes: ['corners'],
        },
        {
          ...crossing,
          shader: 'physics/beads/of_node_pairs',
          over: 'nodePairs',
          reads: ['corners'],
          writes: ['nodePairs'],
        },
      ],
    };
  },
};
