/** Grippers in an explicit stage. Their law is in `shaders/physics/grippers/gripper.wgsl`. */
import { largest } from '../../geometry/lists.ts';
import { subtract } from '../../geometry/vectors.ts';
import type { Physics } from '../physics.ts';
import { gripsByNodePair } from './grippers.ts';

export const grippers: Physics = {
  attach({ process, sheet, origin }) {
    const byNodePair = process.grippers?.length ? gripsByNodePair(sheet.mesh, process.grippers) : [];
    const most = largest([0, ...byNodePair.map((own) => own.length)]);
    if (most === 0) return undefined;
    const shader = 'physics/grippers/node';
    return {
      records: { nodePairs: { grip: ['package::physics::grippers::gripper::Grip', most] } },
      fill: ({ nodePairs }) =>
        byNodePair.forEach((own, row) =>
          own.forEach((grip, k) => nodePairs.set(row, `grip[${k}]`, { ...grip, start: subtract(grip.start, origin) })),
        ),
      constants: { GRIPS: `${most}u` },
      hooks: { nodeLoads: { shader }, nodeMasses: { shader } },
    };
  },
};
