/** Loads on the faces and on the volume of elements. Their laws are in `shaders/physics/loads/`. */
import type { Physics } from '../physics.ts';

export const pressure: Physics = {
  attach({ process, origin }) {
    if (!process.pressure) return undefined;
    const { face, ...load } = process.pressure;
    return {
      records: { stage: { pressure: 'package::physics::loads::pressure::Pressure' } },
      fill: ({ stage }) =>
        stage.set(0, 'pressure', { ...load, side: face === 'top' ? 1 : -1, centre: [-origin[0], -origin[1]] }),
      hooks: { faceLoads: { shader: 'physics/loads/pressure' } },
    };
  },
};

export const weight: Physics = {
  attach: ({ process }) => (process.gravity ? { hooks: { faceLoads: { shader: 'physics/loads/weight' } } } : undefined),
};
